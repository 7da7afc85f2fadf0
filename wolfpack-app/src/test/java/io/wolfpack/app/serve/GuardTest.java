package io.wolfpack.app.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wolfpack.app.serve.Client.Answer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

/** Who may ask, how much, and what a bad request is told. */
class GuardTest extends Served {
    private static final String TOKEN = "a-token-for-this-test";

    @Test
    void anyAddressButLoopbackNeedsAToken() throws IOException {
        // Options alone open no socket.
        for (byte[] bytes : new byte[][] {new byte[4], new byte[16], {(byte) 192, 0, 2, 1}}) {
            InetAddress address = InetAddress.getByAddress(bytes);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> new ServiceOptions(address, 0, folder, null, 1, 1, 1, 1))
                    .withMessageContaining("needs a token");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> new ServiceOptions(address, 0, folder, "", 1, 1, 1, 1))
                    .withMessageContaining("16 to 1024");
            assertThat(new ServiceOptions(address, 0, folder, TOKEN, 1, 1, 1, 1).toString())
                    .doesNotContain(TOKEN);
        }
    }

    @Test
    void aTokenGuardsEveryRouteWithData() throws IOException {
        start(TOKEN, 1000, 1000, 10);
        OpenApi.DOCUMENT
                .get("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> {
                    if (operation.isObject() && !operation.has("security")) {
                        client.send(method.toUpperCase(Locale.ROOT), path.replace("{name}", "a"), Client.body("{}"))
                                .refused(401, "Authorization");
                    }
                }));
        client.with("Authorization", "Bearer " + TOKEN + "x").put("a", "{}").refused(401, "Authorization");
        client.with("Authorization", "Bearer " + TOKEN).put("a", "{}").ok();
        client.get("/health").ok();
    }

    @Test
    void aPageOnAnotherOriginChangesNothing() throws IOException {
        start();
        client.with("Origin", service.uri().toString()).put("shop", "{}").ok();
        for (String origin : new String[] {"https://other.example", "null", "http://127.0.0.1"}) {
            Client page = client.with("Origin", origin);
            page.post("shop/rounds", round(1)).refused(403, "Origin");
            page.delete("shop").refused(403, "Origin");
            assertThat(page.send("OPTIONS", "shop/rounds", BodyPublishers.noBody())
                            .headers()
                            .firstValue("Access-Control-Allow-Origin"))
                    .isEmpty();
        }
        client.with("Content-Type", "text/plain").post("shop/rounds", round(1)).refused(415, "Content-Type");
        assertThat(raw("DELETE /v1/slates/shop", "Host: other.example\r\nOrigin: http://other.example"))
                .startsWith("HTTP/1.1 403");
        assertThat(raw("GET /v1/slates/shop/decision", "Host: localhost:1")).contains("\"round\":1");
    }

    @Test
    void aBodyOverTheLimitIsRefusedHoweverItComes() throws IOException {
        start(null, 100, 1000, 10);
        client.put("shop", "{}" + " ".repeat(98)).ok();
        byte[] over = ("{}" + " ".repeat(99)).getBytes(UTF_8);
        client.send("PUT", "shop", BodyPublishers.ofByteArray(over)).refused(413, "body");
        client.send("PUT", "shop", BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(over)))
                .refused(413, "body");
        assertThat(raw(
                        "PUT /v1/slates/shop",
                        "Host: localhost\r\nContent-Type: application/json\r\nContent-Length: 9999999999"))
                .startsWith("HTTP/1.1 413");
    }

    @Test
    void theRateAndTheNumberOfSlatesAreLimited() throws IOException {
        start(null, 100, 4, 2);
        client.put("a", "{}").ok();
        client.put("b", "{}").ok();
        client.put("c", "{}").refused(429, "name");
        client.put("a", "{}").ok();
        Answer tooFast = client.delete("a");
        tooFast.refused(429, null);
        assertThat(tooFast.headers().firstValue("Retry-After")).hasValue("1");
        client.get("a/decision").ok();
        millis.set(500);
        client.delete("a").ok();
        client.put("c", "{}").ok();
        client.delete("c").refused(429, null);
    }

    @Test
    void waitingWritersLeaveThreadsForReaders() throws Exception {
        start();
        client.put("shop", "{}").ok();
        ExecutorService threads = Executors.newCachedThreadPool();
        CompletionService<Answer> answers = new ExecutorCompletionService<>(threads);
        service.slates().get("shop").lock().lock();
        try {
            for (int i = 0; i <= Router.MOST_WRITERS; i++) {
                answers.submit(() -> client.post("shop/events", "{'item':'tea'}"));
            }
            answers.take().get().refused(429, null);
            client.get("shop/history").ok();
        } finally {
            service.slates().get("shop").lock().unlock();
        }
        for (int i = 0; i < Router.MOST_WRITERS; i++) {
            answers.take().get().ok();
        }
        threads.shutdown();
    }

    @Test
    void anErrorIsJsonThatNamesTheField() throws IOException {
        start();
        String[][] settings = {
            {"{'pik':3}", "pik"},
            {"{'pick':0}", "pick"},
            {"{'pick':2.5}", "pick"},
            {"{'pick':'3'}", "pick"},
            {"{'seed':1e40}", "seed"},
            {"{'seed':0.5}", "seed"},
            {"{'learner':'best'}", "learner"},
            {"{'oracles':5000}", "oracles"},
            {"{'half-life':0}", "half-life"},
            {"{'step':0}", "step"},
            {"{'every':'soon'}", "every"},
            {"{'groups':{'a':'b'}}", "groups"},
            {"{'budget':1,'items':['a']}", "costs"},
            {"{'fractional':true,'feedback':'shown'}", "fractional"},
            {"{'items':['a',null]}", "items[1]"},
            {"[]", "body"},
            {"", "body"}
        };
        for (String[] bad : settings) {
            client.put("shop", bad[0]).refused(400, bad[1]);
        }
        client.put("a%20b", "{}").refused(400, "name");
        client.put("shop", "{}").ok();
        String[][] rounds = {
            {"{}", "users"},
            {"{'users':[{},{'tea':'much'}]}", "users[1].tea"},
            {"{'users':[{'tea':1e999}]}", "users[0].tea"},
            {"{'users':[{'tea':" + "9".repeat(400) + "}]}", "users[0].tea"},
            {"{'users':[['tea']]}", "users[0]"},
            {"{'users':[],'id':'\\ud800'}", "id"},
            {"{'users':[],'id':'" + "x".repeat(Field.LONGEST_ID + 1) + "'}", "id"},
            {"{'users':[{'tea':1,'tea':2}]}", "body"},
            {"{'users':[]} {}", "body"},
            {"{'users':" + "[".repeat(100_000), "body"}
        };
        for (String[] bad : rounds) {
            client.post("shop/rounds", bad[0]).refused(400, bad[1]);
        }
        client.post("shop/events", Map.of("events", new int[Routes.MOST_EVENTS + 1]))
                .refused(400, "events");
        client.get("/nowhere").refused(404, null);
        client.get("shop/rounds").refused(405, null);
        client.with("Cookie", "x".repeat(10_000)).get("/nowhere").refused(431, null);
        assertThat(client.get("shop/decision").get("round").intValue()).isEqualTo(1);
    }

    @Test
    void headAnswersAsGetDoesWithNoBody() throws IOException {
        start();
        client.put("shop", "{}").ok();
        assertThat(raw("HEAD /v1/slates/shop", "Host: localhost"))
                .startsWith("HTTP/1.1 200")
                .endsWith("\r\n\r\n");
        assertThat(raw("HEAD /v1/slates/absent", "Host: localhost")).startsWith("HTTP/1.1 404");
        assertThat(raw("HEAD /v1/slates/shop", "Host: other.example")).startsWith("HTTP/1.1 403");
    }

    /** Sends headers that the HTTP client would not, and no body. */
    private String raw(String line, String headers) throws IOException {
        try (Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), service.uri().getPort())) {
            socket.setSoTimeout(20_000);
            socket.getOutputStream()
                    .write((line + " HTTP/1.1\r\nConnection: close\r\n" + headers + "\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
