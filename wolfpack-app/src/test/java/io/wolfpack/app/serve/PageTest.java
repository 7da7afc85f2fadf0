package io.wolfpack.app.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The page, in a headless Chromium that can reach nothing but the service. */
class PageTest extends Served {
    private static final Path CHROMIUM = Path.of(System.getProperty("wolfpack.chromium", "/usr/bin/chromium"));

    @BeforeAll
    static void needsChromium() {
        assumeTrue(Files.isExecutable(CHROMIUM), "there is no Chromium");
    }

    @Test
    void showsItemsAsTextAndPlotsTheirValue() throws Exception {
        start();
        client.put("empty", "{}").ok();
        client.put("shop", "{'pick':5}").ok();
        client.post("shop/items/pin", Map.of("items", List.of("<b>tea</b> & \"jam\"", "茶")))
                .ok();
        millis.set(86_400_000);
        for (int day = 1; day <= 30; day++) {
            client.post("shop/rounds", round(day)).ok();
        }
        String page = render();
        assertThat(page)
                .contains("<h2>empty</h2>", "no items yet", "<h2>shop</h2>", "Round 31", "1970", "<canvas")
                .contains(
                        "<li class=\"pinned\">&lt;b&gt;tea&lt;/b&gt; &amp; \"jam\"</li>",
                        "Value of the latest 30 rounds")
                .doesNotContain("<b>", "cannot be read", "Loading");
        client.get("shop/decision").strings("items").stream()
                .filter(item -> item.startsWith("item"))
                .forEach(item -> assertThat(page).contains("<li>" + item + "</li>"));
        assertThat(Files.readString(folder.resolve("browser.log"))).doesNotContain(":CONSOLE");
    }

    @Test
    void asksForTheToken() throws Exception {
        start("a-token-for-this-test", 100, 100, 1);
        assertThat(render()).contains("it needs its token", "<form id=\"login\">");
    }

    private String render() throws IOException, InterruptedException {
        Path dom = folder.resolve("page.html");
        Process browser = new ProcessBuilder(
                        CHROMIUM.toString(),
                        "--headless",
                        "--no-sandbox", // Builds in containers run as root, where Chromium has no sandbox.
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--user-data-dir=" + folder.resolve("profile"),
                        "--enable-logging=stderr",
                        "--virtual-time-budget=2000",
                        "--dump-dom",
                        service.uri() + "/")
                .redirectOutput(dom.toFile())
                .redirectError(folder.resolve("browser.log").toFile())
                .start();
        try {
            assertThat(browser.waitFor(3, TimeUnit.MINUTES)).isTrue();
        } finally {
            browser.destroyForcibly();
        }
        return Files.readString(dom);
    }
}
