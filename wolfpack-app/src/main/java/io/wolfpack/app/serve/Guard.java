package io.wolfpack.app.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wolfpack.app.serve.Route.Access;
import java.security.MessageDigest;
import java.time.Clock;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;

/** Decides who may ask, and how much. Safe to share between threads. */
final class Guard {
    private static final String BEARER = "Bearer ";
    private static final Pattern LOOPBACK = Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[[0:]+1])(:\\d+)?");
    private static final Pattern COMPRESSED = Pattern.compile("(?i)gzip|deflate|br|zstd|compress");

    private final ServiceOptions options;
    private final RateLimit reads;
    private final RateLimit writes;
    private final Heap heap;

    Guard(ServiceOptions options, Clock clock, Heap heap) {
        this.heap = heap;
        this.options = options;
        this.reads = new RateLimit(options.maxRate(), clock::millis);
        this.writes = new RateLimit(options.maxRate(), clock::millis);
    }

    /** Refuses by the headers alone, before any of the body is read. */
    void admit(Route route, HttpFields headers) {
        if (route.access() != Access.OPEN) {
            authorize(headers);
        }
        if (route.access() == Access.WRITE) {
            requireSameOrigin(headers);
            writes.take();
        } else if (route.access() == Access.READY || route.access() == Access.READ) {
            reads.take();
        }
        String type = route.takes();
        if (type != null) {
            requireType(type, headers);
            requireSmall(route, headers.getLongField(HttpHeader.CONTENT_LENGTH));
        }
    }

    void requireSmall(Route route, long bytes) {
        boolean json = Route.JSON.equals(route.takes());
        if (json && bytes > options.maxBody()) {
            throw new Refusal(
                    413, "body", "the body is over the limit of " + options.maxBody() + " bytes (--max-body)");
        }
        long most = json ? heap.largestJson() : heap.largestSlate();
        if (bytes > most) {
            throw new Refusal(413, "body", "the body is over the " + most + " bytes that fit " + heap);
        }
    }

    private static void requireType(String type, HttpFields headers) {
        // A browser sends these types to another origin only with a consent that the service never gives.
        String given = headers.get(HttpHeader.CONTENT_TYPE);
        if (given == null || !type.equalsIgnoreCase(given.split(";", 2)[0].strip())) {
            throw new Refusal(415, "Content-Type", "Content-Type must be " + type);
        }
        String encoding = headers.get(HttpHeader.CONTENT_ENCODING);
        if (encoding != null && COMPRESSED.matcher(encoding).find()) {
            throw new Refusal(
                    415, "Content-Encoding", "the body is compressed with " + encoding + "; send it as it is");
        }
    }

    private void authorize(HttpFields headers) {
        String token = options.token();
        if (token == null) {
            // Another site can point its own name at 127.0.0.1, and is then the same origin to a browser.
            String host = headers.get("Host");
            if (host != null && !LOOPBACK.matcher(host).matches()) {
                throw new Refusal(403, "Host", "without a token, Host must be localhost or a loopback address");
            }
            return;
        }
        String given = headers.get("Authorization");
        if (given == null
                || !given.regionMatches(true, 0, BEARER, 0, BEARER.length())
                || !MessageDigest.isEqual(given.substring(BEARER.length()).getBytes(UTF_8), token.getBytes(UTF_8))) {
            throw new Refusal(401, "Authorization", "Authorization must be Bearer and the service's token");
        }
    }

    private static void requireSameOrigin(HttpFields headers) {
        String origin = headers.get("Origin");
        String host = headers.get("Host");
        if (origin != null
                && !origin.equalsIgnoreCase("http://" + host)
                && !origin.equalsIgnoreCase("https://" + host)) {
            throw new Refusal(
                    403,
                    "Origin",
                    "a page on another origin cannot change a slate; a proxy must pass Host on as it came");
        }
    }
}
