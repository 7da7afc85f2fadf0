package io.wolfpack.app.serve;

import java.io.OutputStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * One method on one path.
 *
 * @param takes the media type of the body, if there is one
 * @param parameters the names that the query may have
 */
record Route(
        String method,
        String path,
        Access access,
        @Nullable String takes,
        List<String> parameters,
        Function<Call, Answer> handler) {
    static final String JSON = "application/json";
    static final String BYTES = "application/octet-stream";

    /** Who may call a route, and whether it can wait. */
    enum Access {
        /** Anybody. It never waits. */
        OPEN,
        /** Needs the token, but no rate limits it. */
        MONITOR,
        /** A read that never waits. */
        READY,
        READ,
        WRITE
    }

    /** A request that has arrived whole. The name is that of the slate in its path, or else empty. */
    record Call(String name, ObjectNode query, byte[] bytes) {
        Field body() {
            return Json.parseStrictly(bytes);
        }
    }

    /** An answer: its bytes, or else something that writes too many of them to hold. */
    record Answer(
            int status, String type, byte[] bytes, @Nullable Consumer<OutputStream> stream) {
        static Answer of(String type, byte[] bytes) {
            return new Answer(200, type, bytes, null);
        }

        static Answer json(int status, Object value) {
            return new Answer(status, JSON, Json.bytes(value), null);
        }
    }

    Route(String method, String path, Access access, Function<Call, Answer> handler) {
        this(method, path, access, method.startsWith("P") ? JSON : null, List.of(), handler);
    }

    Route with(List<String> names) {
        return new Route(method, path, access, takes, names, handler);
    }

    @Override
    public String toString() {
        return method + " " + path;
    }
}
