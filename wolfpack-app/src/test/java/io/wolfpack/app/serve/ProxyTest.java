package io.wolfpack.app.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs the manual's own nginx settings on loopback, and calls through them with curl. */
class ProxyTest extends Served {
    private static final Path NGINX = Path.of(System.getProperty("wolfpack.nginx", "/usr/sbin/nginx"));
    private static final String TOKEN = "a-token-for-this-test";
    private static final String BEARER = "Authorization: Bearer " + TOKEN;

    private int port;

    @Test
    void behindNginxWithTlsTheChecksStillHold() throws Exception {
        assumeTrue(Files.isExecutable(NGINX), "there is no nginx");
        start(TOKEN, ServiceOptions.MAX_BODY, 1000, 10);
        Process nginx = startNginx();
        try {
            while (!curl("GET", "/health").equals("200")) {
                assertThat(nginx.isAlive())
                        .as(Files.readString(folder.resolve("nginx.log")))
                        .isTrue();
                Thread.sleep(20);
            }
            String own = "Origin: https://slates.example:" + port;
            Files.writeString(folder.resolve("body"), "{}" + " ".repeat(2 << 20));
            assertThat(curl("PUT", "/v1/slates/caf%C3%A9", own)).isEqualTo("401");
            assertThat(curl("PUT", "/v1/slates/caf%C3%A9", own, BEARER)).isEqualTo("201");
            assertThat(curl("PUT", "/v1/slates/caf%C3%A9", BEARER)).isEqualTo("200");
            for (String other :
                    List.of("https://other.example:" + port, "https://slates.example", service.uri() + "")) {
                assertThat(curl("DELETE", "/v1/slates/caf%C3%A9", BEARER, "Origin: " + other))
                        .isEqualTo("403");
            }
            assertThat(curl("GET", "/")).isEqualTo("200");

            // A service that was left without its token is not opened to the world by the proxy.
            int backend = service.uri().getPort();
            stop();
            servedPort = backend;
            start();
            assertThat(curl("GET", "/v1/slates")).isEqualTo("403");
        } finally {
            nginx.destroy();
            nginx.waitFor();
        }
    }

    private Process startNginx() throws IOException, InterruptedException {
        run(List.of(("openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=slates.example"
                        + " -keyout slates.key -out slates.pem")
                .split(" ")));
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        String manual = Files.readString(Path.of("../docs/service.md"));
        String server = manual.split("```nginx\n")[1].split("```")[0];
        assertThat(server).containsOnlyOnce("listen").contains("listen 443 ", "127.0.0.1:8080");
        StringBuilder settings = new StringBuilder("daemon off; master_process off; pid nginx.pid; events {} http {");
        List.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
                .forEach(kind -> settings.append(kind).append("_temp_path temp;"));
        settings.append("access_log off;\n")
                .append(server.replace("127.0.0.1:8080", service.uri().getAuthority())
                        .replace("listen 443 ", "listen 127.0.0.1:" + port + " ")
                        .replace("/etc/nginx/", ""))
                .append('}');
        Files.writeString(folder.resolve("nginx.conf"), settings);
        return new ProcessBuilder(NGINX.toString(), "-p", folder + "/", "-c", "nginx.conf", "-e", "stderr")
                .redirectError(folder.resolve("nginx.log").toFile())
                .start();
    }

    /** Returns the status. The name is sent to loopback without being looked up. */
    private String curl(String method, String path, String... headers) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(("curl -q -s -m 60 --noproxy * --cacert slates.pem -o answer"
                        + " -w %{http_code} -H Content-Type:application/json --resolve slates.example:" + port
                        + ":127.0.0.1 -X " + method + (method.equals("PUT") ? " --data-binary @body" : ""))
                .split(" ")));
        List.of(headers).forEach(header -> command.addAll(List.of("-H", header)));
        command.add("https://slates.example:" + port + path);
        return run(command);
    }

    private String run(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String out = String.join("\n", process.inputReader().lines().toList());
        process.waitFor();
        return out;
    }
}
