package io.wolfpack.app.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Calls a service, and holds every answer against the OpenAPI document. */
record Client(URI service, List<String> headers) {
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    record Answer(int status, HttpHeaders headers, byte[] bytes) {
        JsonNode json() {
            return JsonMapper.shared().readTree(bytes);
        }

        String text() {
            return new String(bytes, UTF_8);
        }

        Answer ok() {
            assertThat(status).as(this::text).isBetween(200, 204);
            return this;
        }

        JsonNode get(String name) {
            return ok().json().required(name);
        }

        List<String> strings(String name) {
            return get(name).valueStream().map(JsonNode::stringValue).toList();
        }

        void refused(int expected, String field) {
            assertThat(status).as(this::text).isEqualTo(expected);
            assertThat(json().get("field").stringValue()).as(this::text).isEqualTo(field);
        }
    }

    Client(URI service) {
        this(service, List.of());
    }

    Client with(String header, String value) {
        return new Client(service, List.of(header, value));
    }

    /** A path is under {@code /v1/slates/} unless it starts with a slash. */
    Answer get(String path) {
        return send("GET", path, BodyPublishers.noBody());
    }

    Answer delete(String path) {
        return send("DELETE", path, BodyPublishers.noBody());
    }

    Answer put(String path, Object body) {
        return send("PUT", path, body(body));
    }

    Answer putState(String path, byte[] state) {
        return with("Content-Type", Route.BYTES).send("PUT", path, BodyPublishers.ofByteArray(state));
    }

    Answer post(String path, Object body) {
        return send("POST", path, body(body));
    }

    /** A string is JSON with single quotes for double ones. */
    static BodyPublisher body(Object body) {
        return body instanceof String text
                ? BodyPublishers.ofString(text.replace('\'', '"'))
                : BodyPublishers.ofByteArray(Json.bytes(body));
    }

    Answer send(String method, String path, BodyPublisher body) {
        URI uri = service.resolve("/v1/slates/").resolve(path);
        HttpRequest.Builder request = HttpRequest.newBuilder(uri)
                .method(method, body)
                .timeout(Duration.ofMinutes(2))
                .header("Content-Type", "application/json");
        if (!headers.isEmpty()) {
            request.setHeader(headers.get(0), headers.get(1));
        }
        try {
            HttpResponse<byte[]> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            Answer answer = new Answer(response.statusCode(), response.headers(), response.body());
            OpenApi.check(method, uri.getPath(), answer);
            return answer;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
