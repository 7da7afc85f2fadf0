package io.wolfpack.app.serve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wolfpack.app.serve.Client.Answer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Requests that are awkward, or slow. */
class RequestTest extends Served {
    private static final String ROUND = "{\"users\":[{\"café\":1}]}";

    @BeforeEach
    void startService() throws IOException {
        start();
        client.put("shop", "{'pick':2}").ok();
    }

    @Test
    void bytesThatAreNotTextAreRefusedWhateverCharsetIsNamed() {
        Answer latin = post(client, ROUND.getBytes(ISO_8859_1));
        latin.refused(400, "body");
        assertThat(latin.text()).contains("not UTF-8 at byte 16");
        post(client, "{\"id\":\"\u00c0\u00af\",\"users\":[]}".getBytes(ISO_8859_1))
                .refused(400, "body");
        post(client.with("Content-Type", "application/json; charset=utf8mb4"), ROUND.getBytes(UTF_8))
                .ok();
        post(client, ("\ufeff" + ROUND).getBytes(UTF_8)).ok();
        post(client, ROUND.getBytes(UTF_16)).ok();
        assertThat(client.get("shop/items").strings("items")).containsExactly("café");
        post(client.with("Content-Encoding", "gzip"), new byte[] {31, -117}).refused(415, "Content-Encoding");
    }

    @Test
    void onlyTheRequestsOwnMethodCounts() {
        client.with("X-HTTP-Method-Override", "DELETE").get("shop").ok();
        client.get("shop").ok();
        assertThat(client.post("shop", "{}").headers().firstValue("Allow")).hasValue("DELETE, GET, HEAD, PUT");
        client.delete("shop;x").refused(404, "name");
    }

    @Test
    void anUnknownParameterIsRefused() {
        client.get("shop/decision?availible=jam").refused(400, "availible");
        client.delete("shop?dry-run").refused(400, "dry-run");
        client.get("shop/history?last=%ff").refused(400, null);
        client.get("shop/history?last=1&_=1772352000").ok();
    }

    @Test
    void aPinOfAnItemNeverMetIsRemarked() {
        client.post("shop/rounds", "{'users':[{'tea':1,'jam':1}]}").ok();
        assertThat(client.post("shop/items/pin", "{'items':['tea','jamm']}").strings("unknown"))
                .containsExactly("jamm");
        assertThat(client.post("shop/items/unpin", "{'items':['tea']}").text()).isEqualTo("{\"repeated\":false}");
    }

    @Test
    void slowUploadsHoldUpNobody() throws IOException {
        List<Socket> slow = new ArrayList<>();
        try {
            for (int i = 0; i < 5 * Router.MOST_WRITERS; i++) {
                slow.add(beginUpload());
            }
            client.post("shop/rounds", round(1)).ok();
            assertThat(finishUpload(slow.get(0))).isEqualTo("HTTP/1.1 200");
        } finally {
            for (Socket socket : slow) {
                socket.close();
            }
        }
    }

    @Test
    void aStopWaitsForAnUploadThatPauses() throws Exception {
        try (Socket slow = beginUpload()) {
            CompletableFuture<Void> stopping = CompletableFuture.runAsync(this::stop);
            while (client.get("shop").status() != 503) {
                Thread.sleep(10);
            }
            Thread.sleep(2000);
            assertThat(finishUpload(slow)).isEqualTo("HTTP/1.1 200");
            stopping.get();
        }
        start();
        assertThat(client.get("shop").get("round").intValue()).isEqualTo(2);
    }

    private static Answer post(Client sender, byte[] body) {
        return sender.send("POST", "shop/rounds", BodyPublishers.ofByteArray(body));
    }

    /** Returns once the service is waiting for the body. */
    private Socket beginUpload() throws IOException {
        Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), service.uri().getPort());
        socket.setSoTimeout(60_000);
        socket.getOutputStream()
                .write(("POST /v1/slates/shop/rounds HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\n"
                                + "Content-Type: application/json\r\nContent-Length: 12\r\n\r\n")
                        .getBytes(UTF_8));
        assertThat(socket.getInputStream().readNBytes(25)).asString(UTF_8).isEqualTo("HTTP/1.1 100 Continue\r\n\r\n");
        socket.getOutputStream().write("{\"users\"".getBytes(UTF_8));
        return socket;
    }

    private static String finishUpload(Socket socket) throws IOException {
        socket.getOutputStream().write(":[]}".getBytes(UTF_8));
        return new String(socket.getInputStream().readNBytes(12), UTF_8);
    }
}
