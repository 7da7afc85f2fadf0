package io.wolfpack.app.serve;

import static org.assertj.core.api.Assertions.assertThat;

import io.wolfpack.app.serve.Client.Answer;
import io.wolfpack.problem.Slate;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Which slates are in memory, and what is refused for want of it. */
class MemoryTest extends Served {
    @Test
    void slatesThatPushEachOtherOutDecideAsIfTheyHadStayed() throws IOException {
        cache = 0;
        start();
        List<String> names = List.of("a", "b", "c");
        Slate expected = Slate.pick(3).build();
        names.forEach(name -> client.put(name, "{'pick':3}").ok());
        for (int day = 1; day <= 5; day++) {
            double value = expected.observe(users(day));
            for (String name : names) {
                assertThat(client.post(name + "/rounds", round(day))
                                .get("value")
                                .doubleValue())
                        .isEqualTo(value);
            }
        }
        assertThat(client.get("/metrics").text()).contains("wolfpack_loads_total 15.0", "wolfpack_cached_slates 1.0");
        assertThat(Journal.withLogs(database)).containsExactly("c");
        names.forEach(name -> assertState(name, expected));
    }

    @Test
    void aStartLoadsNoSlateAndNeitherDoDecisionsOrEvents() throws IOException {
        start();
        client.put("shop", "{'pick':3,'feedback':'shown'}").ok();
        client.post("shop/rounds", round(1)).ok();
        client.post("shop/rounds", round(2)).ok();
        assertThat(client.get("/metrics").text()).contains("wolfpack_loads_total 1.0");
        String decision = client.get("shop/decision").text();
        String status = client.get("shop").text();
        crash();
        assertThat(client.get("shop/decision").text()).isEqualTo(decision);
        assertThat(client.get("shop").text()).isEqualTo(status);
        client.post("shop/events", "{'item':'tea'}").ok();
        assertThat(client.get("/metrics").text()).contains("wolfpack_loads_total 0.0");
        stop();
        start();
        assertThat(Journal.withLogs(database)).as("logs after a clean stop").isEmpty();
    }

    @Test
    void aSlateStopsGrowingAtATenthOfTheHeap() throws IOException {
        heap = 2 << 20;
        start();
        client.put("shop", "{'learner':'popular'}").ok();
        int added = 0;
        Answer answer;
        while ((answer = client.post("shop/items/add", Map.of("items", longIds(added)))).status() == 200) {
            added += 20;
            assertThat(added).isLessThan(1000);
        }
        answer.refused(400, "items");
        assertThat(answer.text()).contains("2 MB heap");
        assertThat(client.get("shop/items").get("items")).hasSize(added);
        assertThat((long) client.get("shop/state").bytes().length).isBetween(heap / 20, heap / 10);
        client.post("shop/items/pin", Map.of("items", longIds(0).subList(0, 1))).ok();
        client.post("shop/rounds", "{}" + " ".repeat(50_000)).refused(413, "body");
    }

    @Test
    void slatesAreRefusedWhenTheirDecisionsFillTheirShareAndHealthSaysSo() throws IOException {
        heap = 2 << 20;
        start();
        int slates = 0;
        Answer answer;
        while ((answer = client.put("s" + slates, Map.of("pick", 20, "items", longIds(0)))).status() == 201) {
            assertThat(++slates).isLessThan(100);
        }
        answer.refused(503, null);
        assertThat(client.get("/health").get("writable").booleanValue()).isFalse();
        client.get("s" + slates).refused(404, "name");
        client.delete("s0").ok();
        client.put("s" + slates, Map.of("pick", 20, "items", longIds(0))).ok();
        assertThat(client.get("/health").get("writable").booleanValue()).isTrue();
    }

    @Test
    void aRoundOfEventsClosesWhileItStillFits() throws IOException {
        heap = 2 << 20;
        start();
        client.put("shop", "{'every':'1d'}").ok();
        Object events = Map.of(
                "events", longIds(0).stream().map(id -> Map.of("item", id)).toList());
        for (int pending : new int[] {20, 40, 60, 0}) {
            assertThat(client.post("shop/events", events).get("pending").intValue())
                    .isEqualTo(pending);
        }
        assertThat(client.get("shop").get("round").intValue()).isEqualTo(2);
    }

    @Test
    void aLongListComesInPages() throws IOException {
        start();
        List.of("a1", "a2", "b1", "a3").forEach(name -> client.put(name, "{}").ok());
        Answer page = client.get("/v1/slates?contains=a&after=a1&limit=1");
        assertThat(page.get("slates").findValuesAsString("name")).containsExactly("a2");
        assertThat(page.get("count").intValue()).isEqualTo(4);
        assertThat(client.get("/v1/slates/").get("slates")).hasSize(4);
    }

    private static List<String> longIds(int first) {
        return IntStream.range(first, first + 20)
                .mapToObj(item -> item + "x".repeat(1000))
                .toList();
    }
}
