package io.wolfpack.app.serve;

import static org.assertj.core.api.Assertions.assertThat;

import io.wolfpack.app.serve.Client.Answer;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.problem.SavedState;
import io.wolfpack.problem.Slate;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** State files that come in, and snapshots that are damaged. */
class StateTest extends Served {
    @Test
    void aStateFileGoesOnAsALiveSlate() throws IOException {
        start();
        Slate expected = Slate.pick(3)
                .coverage(true)
                .atMostPerGroup(1, Map.of("item0", "a", "item1", "a"))
                .learner(Algorithm.named("meta-fw").withOracles(8).withHalfLife(9))
                .build();
        expected.observe(users(1));
        expected.pin(List.of("bun"));
        byte[] state = Loaded.save(expected);
        Answer created = client.putState("shop/state?events-per-round=2", state);
        assertThat(created.status()).isEqualTo(201);
        assertThat(created.strings("pinned")).containsExactly("bun");
        assertThat(created.get("settings").toString()).contains("\"coverage\"", "\"oracles\":8", "\"per-group\":1");
        client.post("shop/events", "{'events':[{'item':'tea'},{}]}").ok();
        expected.observe(List.of(Map.of("tea", 1), Map.of()));
        crash();
        assertThat(client.putState("shop/state?events-per-round=2", state).status())
                .isEqualTo(200);
        client.putState("shop/state?events-per-round=3", state).refused(409, "events-per-round");
        client.putState("shop/state?events-per-round=2", Loaded.save(expected)).refused(409, "state");
        assertState("shop", expected);

        client.putState("other/state", Arrays.copyOf(state, 100)).refused(400, "body");
        client.putState("other/state?every=soon", state).refused(400, "every");
        ByteArrayOutputStream stores = new ByteArrayOutputStream();
        SavedState.of(List.of(expected), Map.of("reading", Map.of("--by", "store")))
                .write(stores);
        client.putState("other/state", stores.toByteArray()).refused(400, "body");
        client.put("other/state", "{}").refused(415, "Content-Type");
        client.get("other").refused(404, "name");
    }

    @Test
    void aDamagedSlateIsSetAsideUntilACopyMendsIt() throws IOException {
        start();
        for (String name : List.of("harmed", "well")) {
            client.put(name, "{'pick':3}").ok();
            client.post(name + "/rounds", round(1)).ok();
        }
        byte[] copy = client.get("harmed/state").bytes();
        client.post("harmed/rounds", round(2)).ok();
        String decision = client.get("harmed/decision").text();
        database.update("UPDATE snapshots SET state = substr(state, 1, 40) WHERE slate = 1");
        crash();
        client.post("harmed/rounds", round(3)).refused(503, null);
        client.post("harmed/events", "{}").refused(503, null);
        client.post("well/rounds", round(2)).ok();
        assertThat(client.get("harmed/decision").text()).isEqualTo(decision);
        assertThat(client.get("harmed").get("damaged").stringValue()).contains("ends too soon");
        assertThat(client.get("/health").get("damaged").intValue()).isEqualTo(1);

        client.putState("harmed/state", Loaded.save(Slate.pick(4).build())).refused(409, "pick");
        assertThat(client.putState("harmed/state", copy).get("round").intValue())
                .isEqualTo(2);
        assertThat(client.post("harmed/rounds", round(1)).get("repeated").booleanValue())
                .isTrue();
        assertThat(client.post("harmed/rounds", round(2)).get("repeated").booleanValue())
                .as("a round that the copy lacks")
                .isFalse();
        assertThat(client.get("harmed/state").bytes())
                .isEqualTo(client.get("well/state").bytes());
        assertThat(client.get("harmed").get("total"))
                .isEqualTo(client.get("well").get("total"));
        assertThat(client.get("/health").get("damaged").intValue()).isZero();
    }

    @Test
    void aDamagedSlateOfVersion1DoesNotStopTheUpgrade() throws IOException {
        data = Files.createDirectory(folder.resolve("old"));
        Files.copy(Path.of("src/test/resources/io/wolfpack/app/serve/service-v1.db"), data.resolve(Database.FILE));
        try (Database file = Database.open(data)) {
            file.update("UPDATE snapshots SET state = substr(state, 1, 40)");
        }
        start();
        client.get("shop/decision").refused(503, null);
        assertThat(client.get("/v1/slates").get("slates").get(0).has("damaged")).isTrue();
        client.delete("shop").ok();
        assertThat(client.put("shop", "{}").status()).isEqualTo(201);
    }
}
