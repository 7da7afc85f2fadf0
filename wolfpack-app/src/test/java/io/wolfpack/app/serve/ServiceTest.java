package io.wolfpack.app.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wolfpack.app.serve.Client.Answer;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.problem.Audience;
import io.wolfpack.problem.Slate;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The routes, judged by the library's own slate. */
class ServiceTest extends Served {
    @BeforeEach
    void startService() throws IOException {
        start();
    }

    @Test
    void theDocumentHasExactlyTheRoutesAndItsExamplesWork() {
        List<String> documented = new ArrayList<>();
        OpenApi.DOCUMENT
                .get("paths")
                .forEachEntry((path, item) -> item.forEachEntry((key, operation) -> {
                    if (key.equals("parameters")) {
                        return;
                    }
                    String method = key.toUpperCase(Locale.ROOT);
                    documented.add(method + " " + path);
                    if (operation.at("/requestBody/content").has(Route.BYTES)) {
                        client.putState("copy/state", client.get("shop/state").bytes())
                                .ok();
                        return;
                    }
                    JsonNode example = operation.at("/requestBody/content/application~1json/example");
                    client.put(
                            "shop", "{'pick':2,'seed':1,'per-group':1,'budget':10,'costs':{'tea':2,'jam':3,'bun':1}}");
                    client.send(method, path.replace("{name}", "shop"), Client.body(example.isObject() ? example : ""))
                            .ok();
                }));
        assertThat(new Routes(null, null).all())
                .map(Route::toString)
                .filteredOn(route -> !route.matches(".*\\.(js|css)"))
                .containsExactlyInAnyOrderElementsOf(documented);
        assertThat(OpenApi.DOCUMENT
                        .at("/components/schemas/Settings/properties")
                        .propertyNames())
                .containsExactlyElementsOf(Settings.NAMES);
    }

    @Test
    void everyLearnerDecidesAsInTheLibraryWhateverIsAskedMeanwhile() throws IOException {
        for (String learner : Algorithm.names()) {
            Slate expected = Slate.pick(3)
                    .coverage(true)
                    .atMostPerGroup(1, Map.of("item0", "a", "item1", "a"))
                    .learner(Algorithm.named(learner)
                            .withOracles(8)
                            .withSeed(5)
                            .withHalfLife(9)
                            .withStep(2))
                    .build();
            client.put(
                            learner,
                            "{'pick':3,'objective':'coverage','per-group':1,'groups':{'item0':'a','item1':'a'},"
                                    + "'learner':'" + learner + "','oracles':8,'seed':5,'half-life':9,'step':2}")
                    .ok();
            for (int day = 1; day <= 6; day++) {
                List<String> available = List.of("item0", "item1", "item" + day, "item7", "new");
                assertThat(client.post(learner + "/decision", Map.of("available", available))
                                .strings("items"))
                        .isEqualTo(expected.decide(available));
                client.post(learner + "/rounds", "{'users':[{'tea':2}]}").refused(400, "users[0].tea");
                Answer receipt = client.post(learner + "/rounds", round(day));
                assertThat(receipt.get("round").intValue()).isEqualTo(day);
                assertThat(receipt.get("value").doubleValue()).isEqualTo(expected.observe(users(day)));
            }
            client.post(learner + "/rounds", Map.of("users", users(7), "available", List.of("item1")));
            expected.observe(Audience.of(users(7)), List.of("item1"));
            assertState(learner, expected);
        }
    }

    @Test
    void aRepeatedPutIsHarmlessAndAnotherIsRefused() throws IOException {
        assertThat(client.put("shop", "{'items':['b','a']}").status()).isEqualTo(201);
        client.post("shop/rounds", round(1)).ok();
        crash();
        assertThat(client.put("shop", "{'pick':10.0,'learner':'auto','items':['a','b'],'budget':null}")
                        .status())
                .isEqualTo(200);
        client.put("shop", "{'pick':3,'items':['a','b']}").refused(409, "pick");
        client.put("shop", "{}").refused(409, "items");
        client.put("timed", "{'every':'60s'}").ok();
        client.put("timed", "{'every':'1m'}").ok();
        client.put("timed", "{'every':'1h'}").refused(409, "every");
        assertThat(client.get("shop").get("round").intValue()).isEqualTo(2);
    }

    @Test
    void aDeletedSlateLeavesNothing() {
        client.put("café", "{}").ok();
        client.post("café/rounds", round(1)).ok();
        client.post("café/events", "{'id':1,'item':'tea'}").ok();
        assertThat(client.get("/v1/slates").get("slates").get(0).get("name").stringValue())
                .isEqualTo("café");
        client.delete("café").ok();
        client.get("café/decision").refused(404, "name");
        for (String table :
                List.of("slates", "snapshots", "changes", "events", "receipts", "event_ids", "history", "standings")) {
            assertThat(database.number("SELECT count(*) FROM " + table))
                    .as(table)
                    .isZero();
        }
        client.put("café", "{'pick':1}").ok();
        assertThat(client.post("café/rounds", round(1)).get("repeated").booleanValue())
                .isFalse();
    }

    @Test
    void itemsAreEditedAndARefusedEditChangesNothing() throws IOException {
        client.put("shop", "{'pick':2}").ok();
        client.post("shop/rounds", "{'users':[{'tea':3},{'jam':2},{'bun':1}]}").ok();
        client.post("shop/items/add", "{'items':[7]}").ok();
        client.post("shop/items/retire", "{'id':'r','items':['tea','jam']}").ok();
        client.post("shop/items/restore", "{'items':['jam']}").ok();
        client.post("shop/items/retire", "{'id':'r','items':['tea','jam']}").ok();
        client.post("shop/items/pin", "{'items':['7']}").ok();
        client.post("shop/items/pin", "{'items':['x','y']}").refused(400, "items");
        client.post("shop/items/costs", "{'costs':{'tea':1}}").refused(400, "costs");
        assertThat(client.get("shop/decision").strings("items")).contains("7").doesNotContain("tea");
        crash();
        Answer catalogue = client.get("shop/items");
        assertThat(catalogue.strings("items")).containsExactlyInAnyOrder("tea", "jam", "bun", "7");
        assertThat(catalogue.strings("retired")).containsExactly("tea");
        assertThat(catalogue.strings("pinned")).containsExactly("7");
    }

    @Test
    void aFractionalSlateGivesItsShares() {
        client.put("shop", "{'pick':2,'fractional':true,'learner':'meta-fw'}").ok();
        Slate expected = Slate.pick(2)
                .fractional(true)
                .learner(Algorithm.named("meta-fw"))
                .build();
        for (int day = 1; day <= 3; day++) {
            client.post("shop/rounds", round(day)).ok();
            expected.observe(users(day));
        }
        assertThat(client.get("shop/decision").get("weights")).isEqualTo(Json.tree(expected.weights()));
        client.post("shop/decision", "{'available':['item1']}").refused(400, "available");
    }

    @Test
    void eventsAreGatheredByCount() throws IOException {
        client.put("shop", "{'pick':2,'events-per-round':4}").ok();
        client.post("shop/events", "{'id':'a','user':1,'item':'tea','value':3}").ok();
        client.post("shop/events", "{'events':[{'id':'z','item':'pie'},{'item':'tea','value':-1}]}")
                .refused(400, "events[1].value");
        crash();
        Answer intake = client.post(
                "shop/events",
                "{'events':[{'id':'a','item':'lost'},{'id':'z','user':'1','item':'tea','value':2},{'id':'z'},"
                        + "{'user':1,'item':'jam'},{},{'item':'bun'}]}");
        assertThat(intake.text()).isEqualTo("{\"accepted\":4,\"duplicates\":2,\"pending\":1}");
        Slate expected = Slate.pick(2).build();
        expected.observe(List.of(Map.of("tea", 3, "jam", 1), Map.of()));
        assertState("shop", expected);
    }

    @Test
    void eventsAreGatheredByTimeEvenWhileTheServiceIsDown() throws IOException {
        client.put("shop", "{'pick':2,'every':'1m'}").ok();
        Slate expected = Slate.pick(2).build();
        millis.set(59_999);
        client.post("shop/events", "{'events':[{'item':'tea'},{'item':'jam'}]}").ok();
        service.tick();
        assertState("shop", expected);
        millis.set(60_000);
        client.post("shop/events", "{'item':'bun'}").ok();
        expected.observe(List.of(Map.of("tea", 1), Map.of("jam", 1)));
        assertState("shop", expected);
        stop();
        millis.set(600_000);
        start();
        expected.observe(List.of(Map.of("bun", 1)));
        assertState("shop", expected);
    }

    @Test
    void periodsFollowAZonesCalendar() throws IOException {
        client.put("shop", "{'every':'1w','time-zone':'America/New_York','week-start':'monday'}")
                .ok();
        client.put("shop", "{'every':'7d','time-zone':'america/new york','week-start':'Mon'}")
                .ok();
        client.put("shop", "{'every':'1w','week-start':'monday'}").refused(409, "time-zone");
        client.put("other", "{'every':'1d','time-zone':'Mars'}").refused(400, "time-zone");
        client.put("other", "{'week-start':'monday'}").refused(400, "week-start");
        millis.set(Instant.parse("2026-03-03T12:00:00Z").toEpochMilli());
        client.post("shop/events", "{'item':'tea'}").ok();
        crash();
        // The clocks went forward the day before.
        millis.set(Instant.parse("2026-03-09T04:00:00Z").toEpochMilli() - 1);
        assertThat(client.post("shop/events", "{}").get("pending").intValue()).isEqualTo(2);
        millis.incrementAndGet();
        assertThat(client.post("shop/events", "{}").get("pending").intValue()).isEqualTo(1);
    }

    @Test
    void theTimerClosesARoundWithNoRequest() throws InterruptedException {
        client.put("shop", "{'every':'1s'}").ok();
        client.post("shop/events", "{'item':'tea'}").ok();
        millis.set(1000);
        for (int tries = 0; tries < 1200 && client.get("shop").get("pending").intValue() > 0; tries++) {
            Thread.sleep(50);
        }
        assertThat(client.get("shop/decision").strings("items")).containsExactly("tea");
    }

    @Test
    void anEventThatCouldNotBeLearnedIsNotTaken() {
        client.put("shop", "{'budget':3,'costs':{'tea':1}}").ok();
        client.post("shop/events", "{'item':'jam'}").refused(400, "item");
        client.post("shop/rounds", "{'users':[{'tea':1}],'available':['jam']}").refused(400, "available");
        client.post("shop/events", "{'item':'tea','ticket':'x'}").refused(400, "ticket");
        assertThat(client.get("shop").get("pending").intValue()).isZero();
    }

    @Test
    void lateFeedbackFindsItsDecisionAfterACrash() throws IOException {
        List<String> items = List.of("item0", "item1", "item2", "item3", "item4", "item5");
        Map<String, Object> settings =
                Map.of("pick", 2, "feedback", "shown", "learner", "meta-fw", "items", items, "events-per-round", 3);
        client.put("shop", settings).ok();
        client.put("other", settings).ok();
        Slate expected = Slate.pick(2)
                .shownOnly(true)
                .learner(Algorithm.named("meta-fw"))
                .items(items)
                .build();
        JsonNode first = client.get("shop/decision").get("ticket");
        Map<String, Double> firstWeights = expected.feedbackWeights();
        List<String> available = List.of("item2", "item4", "item5");
        JsonNode narrow =
                client.post("shop/decision", Map.of("available", available)).get("ticket");
        Map<String, Double> narrowWeights = expected.feedbackWeights(available);
        for (int day = 1; day <= 9; day++) {
            client.post("shop/rounds", round(day)).ok();
            expected.observe(users(day));
        }
        crash();
        assertThat(expected.feedbackWeights()).isNotEqualTo(firstWeights);
        client.post("other/rounds", Map.of("users", users(10), "ticket", first)).refused(400, "ticket");
        client.post("shop/rounds", Map.of("users", users(10), "ticket", first)).ok();
        expected.observeShown(Audience.of(users(10)), firstWeights);
        client.post("shop/events", Map.of("item", "item4", "ticket", narrow)).ok();
        client.post("shop/events", Map.of("item", "item0", "ticket", first)).ok();
        client.post("shop/events", Map.of("ticket", narrow)).ok();
        expected.observeShown(Audience.of(List.of(Map.of("item4", 1), Map.of())), narrowWeights);
        expected.observeShown(Audience.of(List.of(Map.of("item0", 1))), firstWeights);
        assertState("shop", expected);
    }

    @Test
    void decisionsAreServedWhileAWriterIsStuck() {
        client.put("shop", "{'items':['tea','jam']}").ok();
        // As a long round would, on a slow disk.
        service.slates().get("shop").lock().lock();
        try {
            synchronized (database) {
                assertThat(client.get("shop/decision").strings("items")).hasSize(2);
                client.get("/v1/slates").ok();
                client.get("/health").ok();
            }
        } finally {
            service.slates().get("shop").lock().unlock();
        }
    }

    @Test
    void historyAndMetricsCountTheRounds() {
        client.put("shop", "{'items':['tea']}").ok();
        for (int value = 1; value <= 3; value++) {
            millis.set(value);
            client.post("shop/rounds", "{'users':[{'tea':" + value + "},{}]}").ok();
        }
        assertThat(client.get("shop/history?last=1").get("history").toString())
                .isEqualTo("[{\"round\":3,\"time\":3,\"users\":2,\"value\":3.0,\"total\":6.0}]");
        client.get("shop/history?last=many").refused(400, "last");
        assertThat(client.get("/metrics").text().lines())
                .contains(
                        "wolfpack_rounds_total 3.0",
                        "wolfpack_slates 1.0",
                        "wolfpack_requests_seconds_count{route=\"POST /v1/slates/{name}/rounds\",status=\"200\"} 3");
    }

    @Test
    void aPortOrAFolderInUseIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Database.open(data))
                .withMessageContaining("in use by another service");
        ServiceOptions samePort = new ServiceOptions(
                InetAddress.getLoopbackAddress(), service.uri().getPort(), folder, null, 1, 1, 1, 1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Service.start(samePort))
                .withMessageContaining("cannot listen on port");
    }
}
