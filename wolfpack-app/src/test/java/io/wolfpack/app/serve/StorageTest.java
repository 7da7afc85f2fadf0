package io.wolfpack.app.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wolfpack.app.serve.Client.Answer;
import io.wolfpack.problem.Slate;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is on disk: snapshots, a full disk, and the schema. */
class StorageTest extends Served {
    @Test
    void everyCommitIsSynced() throws IOException {
        start();
        assertThat(database.query("PRAGMA journal_mode", row -> row.getString(1)))
                .containsExactly("wal");
        assertThat(database.number("PRAGMA synchronous")).as("FULL").isEqualTo(2);
    }

    @Test
    void snapshotsKeepTheLogShortAndIdsOutliveIt() throws IOException {
        start();
        client.put("shop", "{'pick':3}").ok();
        Slate expected = Slate.pick(3).build();
        double total = 0;
        for (int day = 1; day <= Loaded.SNAPSHOT_CHANGES + 10; day++) {
            client.post("shop/rounds", round(day)).ok();
            total += expected.observe(users(day));
        }
        assertThat(database.number("SELECT count(*) FROM changes")).isBetween(1L, (long) Loaded.SNAPSHOT_CHANGES);
        crash();
        Answer again = client.post("shop/rounds", round(2));
        assertThat(again.get("repeated").booleanValue()).isTrue();
        assertThat(again.get("round").intValue()).isEqualTo(2);
        assertThat(client.get("shop").get("total").doubleValue()).isEqualTo(total);
        assertState("shop", expected);
        stop();
        start();
        assertThat(database.number("SELECT count(*) FROM changes")).isZero();
        assertState("shop", expected);
    }

    @Test
    void aStopThatCutsOffARequestStillWritesTheSnapshots() throws Exception {
        start();
        client.put("shop", "{}").ok();
        client.post("shop/rounds", round(1)).ok();
        try (Socket slow =
                new Socket(InetAddress.getLoopbackAddress(), service.uri().getPort())) {
            slow.getOutputStream()
                    .write(("POST /v1/slates/shop/rounds HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\n"
                                    + "Content-Type: application/json\r\nContent-Length: 9\r\n\r\n")
                            .getBytes(UTF_8));
            assertThat(slow.getInputStream().readNBytes(12)).asString(UTF_8).isEqualTo("HTTP/1.1 100");
            service.close(200);
        }
        start();
        assertThat(database.number("SELECT count(*) FROM changes")).isZero();
    }

    @Test
    void aRoundThatCannotBeLearnedIsNotBlamedOnTheNextRequest() throws IOException {
        start();
        client.put("shop", "{'objective':'coverage','every':'1s'}").ok();
        client.post("shop/events", "{'item':'tea'}").ok();
        // Stands in for a round too large for the heap, which the slate refuses in the same way.
        database.update("UPDATE events SET value = 2");
        crash();
        millis.set(1000);
        client.post("shop/events", "{'item':'jam'}").refused(503, null);
        assertThat(client.get("shop").get("pending").intValue()).isEqualTo(1);
    }

    @Test
    void aFullDiskGivesAnErrorAndNoFalseAcknowledgement() throws IOException {
        start();
        client.put("shop", "{'pick':3}").ok();
        Slate expected = Slate.pick(3).build();
        fillDisk();
        int day = 1;
        Answer answer;
        while ((answer = client.post("shop/rounds", round(day))).status() == 200 && day < 1000) {
            expected.observe(users(day++));
        }
        answer.refused(507, null);
        assertThat(client.get("/health").get("writable").booleanValue()).isFalse();
        String large = "x".repeat(Field.LONGEST_ID);
        client.post("shop/events", Map.of("events", Collections.nCopies(50, Map.of("item", large))))
                .refused(507, null);
        assertThat(client.get("shop").get("pending").intValue()).isZero();
        assertState("shop", expected);

        database.number("PRAGMA max_page_count = 1000000");
        assertThat(client.post("shop/rounds", round(day)).get("repeated").booleanValue())
                .isFalse();
        expected.observe(users(day));
        assertThat(client.get("/health").get("writable").booleanValue()).isTrue();
        crash();
        assertState("shop", expected);
    }

    @Test
    void eventsWhoseRoundDoesNotFitOnDiskAreLearnedLater() throws IOException {
        start();
        client.put("shop", "{'pick':3,'every':'1s'}").ok();
        String large = "x".repeat(Field.LONGEST_ID);
        client.post("shop/events", Map.of("events", Collections.nCopies(50, Map.of("item", large))))
                .ok();
        fillDisk();
        millis.set(1000);
        service.tick();
        assertThat(client.get("shop").get("pending").intValue()).isEqualTo(50);
        database.number("PRAGMA max_page_count = 1000000");
        millis.addAndGet(LiveSlate.RETRY_MILLIS);
        service.tick();
        Slate expected = Slate.pick(3).build();
        expected.observe(Collections.nCopies(50, Map.of(large, 1)));
        assertState("shop", expected);
    }

    @Test
    void idsAreForgottenOnlyAfterTheirRetention() throws IOException {
        keepIds = Duration.ofSeconds(10);
        start();
        client.put("shop", "{}").ok();
        for (int second = 0; second <= 1; second++) {
            millis.set(1000L * second);
            client.post("shop/rounds", round(second)).ok();
            client.post("shop/events", Map.of("id", second)).ok();
        }
        millis.set(11_000);
        service.tick();
        for (int second = 0; second <= 1; second++) {
            assertThat(client.post("shop/rounds", round(second)).get("repeated").booleanValue())
                    .isEqualTo(second == 1);
            assertThat(client.post("shop/events", Map.of("id", second))
                            .get("duplicates")
                            .intValue())
                    .isEqualTo(second);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, Database.VERSION})
    void aDatabaseOfEachVersionLoads(int version) throws IOException {
        // It has a row in every table: a snapshot, a log after it, and an event that waits.
        Path fixture = Path.of("src/test/resources/io/wolfpack/app/serve/service-v" + version + ".db");
        data = Files.createDirectory(folder.resolve("old"));
        Files.copy(fixture, data.resolve(Database.FILE));
        start();
        assertThat(client.get("shop/items").strings("pinned")).containsExactly("bun");
        assertThat(client.get("shop/decision").strings("items")).hasSize(2).contains("bun");
        assertThat(client.get("shop").get("total").doubleValue()).isEqualTo(2);
        assertThat(client.get("shop/history").get("history")).hasSize(2);
        assertThat(client.post("shop/rounds", "{'id':'first','users':[]}")
                        .get("repeated")
                        .booleanValue())
                .isTrue();
        assertThat(client.post("shop/events", "{'events':[{'id':'click'},{'item':'tea'}]}")
                        .text())
                .isEqualTo("{\"accepted\":1,\"duplicates\":1,\"pending\":0}");
        assertThat(client.get("shop/items").strings("items")).contains("pie");
        client.post("shop/items/add", "{'items':[' pie']}").ok();
        assertThat(client.get("shop/items").strings("items"))
                .as("ids stay as sent")
                .contains("pie", " pie");
    }

    @Test
    void aNewSlateTakesTheCommandLinesSpellingsAndCleansIdsAfterARestartToo() throws IOException {
        start();
        client.put("shop", "{'pick':2,'objective':'Coverage','every':'24 H','items':[' tea']}")
                .ok();
        crash();
        assertThat(client.put("shop", "{'pick':2,'objective':'coverage','every':'d','items':['tea']}")
                        .status())
                .isEqualTo(200);
        client.post("shop/rounds", "{'users':[{'cafe\u0301 ':0.5,'café':0.25,'tea ':0.1}]}")
                .ok();
        assertThat(client.get("shop/items").strings("items")).containsExactly("tea", "café");
        client.post("shop/items/pin", "{'items':[' ']}").refused(400, "items[0]");
    }

    @Test
    void aNewerOrForeignDatabaseIsRefused() throws IOException {
        start();
        client.put("shop", "{}").ok();
        stop();
        try (Database file = Database.open(data)) {
            file.update("PRAGMA user_version = 3");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Database.open(data))
                .withMessageContaining("newer Wolfpack");
        try (Database file = Database.open(folder)) {
            file.update("PRAGMA application_id = 7");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Database.open(folder))
                .withMessageContaining("not a Wolfpack database");
        Files.write(folder.resolve(Database.FILE), List.of("user,item,value", "1,tea,3"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Database.open(folder))
                .withMessageContaining("cannot be opened");
    }

    private void fillDisk() {
        database.number("PRAGMA max_page_count = " + database.number("PRAGMA page_count"));
    }
}
