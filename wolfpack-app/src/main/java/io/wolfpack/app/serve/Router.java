package io.wolfpack.app.serve;

import io.wolfpack.app.serve.Route.Access;
import io.wolfpack.app.serve.Route.Answer;
import io.wolfpack.app.serve.Route.Call;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.Fields;
import org.eclipse.jetty.util.URIUtil;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Takes each request to its route. What is ready is answered on the thread that read it. The rest goes, once its body
 * is whole, to the readers' threads or the writers', so that neither can use up the other's.
 */
final class Router extends Handler.Abstract.NonBlocking {
    static final int MOST_WRITERS = 64;

    private static final Logger LOG = LoggerFactory.getLogger(Router.class);
    private static final String SLATES = "/v1/slates/";
    private static final String OWN_FILES_ONLY =
            "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private final Map<String, Map<String, Route>> routes = new HashMap<>();
    private final Guard guard;
    private final Commons commons;
    private final QueuedThreadPool readers = threads("reader");
    private final QueuedThreadPool writers = threads("writer");
    private final Semaphore writing = new Semaphore(MOST_WRITERS);

    Router(List<Route> all, Guard guard, Commons commons) {
        this.guard = guard;
        this.commons = commons;
        for (Route route : all) {
            Map<String, Route> methods = routes.computeIfAbsent(route.path(), path -> new TreeMap<>());
            methods.put(route.method(), route);
            if (route.method().equals("GET")) {
                methods.put("HEAD", route);
            }
        }
        addBean(readers);
        addBean(writers);
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        String path = Objects.requireNonNullElse(request.getHttpURI().getPath(), "");
        int end = path.length() > 1 && path.endsWith("/") ? path.length() - 1 : path.length();
        String shape = path.substring(0, end);
        String name = "";
        if (shape.startsWith(SLATES)) {
            int slash = shape.indexOf('/', SLATES.length());
            name = URIUtil.decodePath(
                    shape.substring(SLATES.length(), slash < 0 ? end : slash).replace(";", "%3B"));
            shape = Routes.SLATE + (slash < 0 ? "" : shape.substring(slash));
        }
        Map<String, Route> methods = routes.getOrDefault(shape, Map.of());
        Route route = methods.get(request.getMethod());
        if (route != null) {
            new Exchange(route, name, request, response, callback).begin();
            return true;
        }
        if (!methods.isEmpty()) {
            response.getHeaders().put(HttpHeader.ALLOW, String.join(", ", methods.keySet()));
        }
        String message = "there is no route " + request.getMethod() + " " + path + "; see /openapi.json";
        Response.writeError(request, response, callback, methods.isEmpty() ? 404 : 405, message);
        return true;
    }

    private static QueuedThreadPool threads(String name) {
        QueuedThreadPool threads = new QueuedThreadPool(MOST_WRITERS, 1);
        threads.setName(name);
        threads.setReservedThreads(0);
        return threads;
    }

    /** One request, from its headers to its answer. */
    private final class Exchange {
        private final long start = System.nanoTime();
        private final Route route;
        private final String name;
        private final Request request;
        private final Response response;
        private final Callback callback;
        private final ObjectNode query = Json.object();

        Exchange(Route route, String name, Request request, Response response, Callback callback) {
            this.route = route;
            this.name = name;
            this.request = request;
            this.response = response;
            this.callback = callback;
        }

        void begin() {
            try {
                guard.admit(route, request.getHeaders());
                if (route.access() != Access.OPEN && request.getHttpURI().getQuery() != null) {
                    readQuery();
                }
            } catch (RuntimeException e) {
                send(failure(e));
                return;
            }
            if (route.access() == Access.OPEN || route.access() == Access.READY) {
                send(attempt(() -> route.handler().apply(new Call(name, query, new byte[0]))));
            } else if (route.takes() == null) {
                dispatch(new byte[0]);
            } else {
                new Upload(
                                request,
                                commons.heap(),
                                length -> guard.requireSmall(route, length),
                                this::dispatch,
                                e -> send(failure(e)))
                        .run();
            }
        }

        private void readQuery() {
            Fields fields;
            try {
                fields = Request.extractQueryParameters(request);
            } catch (RuntimeException e) {
                throw new Refusal(400, null, "the query is not percent-encoded UTF-8");
            }
            for (Fields.Field field : fields) {
                String key = field.getName();
                if (route.parameters().contains(key)) {
                    query.put(key, field.getValue());
                } else if (!key.equals("_")) { // Some clients add this to get past caches.
                    String known = route.parameters().isEmpty() ? "none" : String.join(", ", route.parameters());
                    throw new Refusal(400, key, key + " is not a parameter of this route, which takes " + known);
                }
            }
        }

        private void dispatch(byte[] body) {
            boolean write = route.access() == Access.WRITE;
            if (write && !writing.tryAcquire()) {
                commons.heap().receive(-body.length);
                send(failure(new Refusal(429, null, MOST_WRITERS + " changes are in progress already")));
                return;
            }
            request.addIdleTimeoutListener(timeout -> false); // The client now waits for us.
            try {
                (write ? writers : readers).execute(() -> {
                    long json = Route.JSON.equals(route.takes()) ? body.length : 0;
                    Call call = new Call(name, query, body);
                    Answer answer = attempt(() ->
                            commons.heap().parsing(json, () -> route.handler().apply(call)));
                    commons.heap().receive(-body.length);
                    writing.release(write ? 1 : 0);
                    send(answer);
                });
            } catch (RejectedExecutionException stopped) {
                callback.failed(stopped);
            }
        }

        private Answer attempt(Supplier<Answer> work) {
            try {
                return work.get();
            } catch (RuntimeException | Error e) {
                return failure(e);
            }
        }

        private Answer failure(Throwable failure) {
            Refusal refusal;
            if (failure instanceof Refusal known) {
                refusal = known;
            } else if (failure instanceof OutOfMemoryError) {
                commons.database().writeFailed();
                refusal = new Refusal(503, null, "this did not fit " + commons.heap());
            } else {
                LOG.error("{} failed", route, failure);
                refusal = new Refusal(500, null, "this is a fault in Wolfpack; its log says where");
            }
            return new Answer(refusal.status(), Route.JSON, refusal.json(), null);
        }

        private void send(Answer answer) {
            response.setStatus(answer.status());
            HttpFields.Mutable headers = response.getHeaders()
                    .put(HttpHeader.CONTENT_TYPE, answer.type())
                    .put(HttpHeader.CACHE_CONTROL, "no-store")
                    .put("X-Content-Type-Options", "nosniff");
            if (route.access() == Access.OPEN) {
                headers.put("Content-Security-Policy", OWN_FILES_ONLY);
            } else if (answer.status() == 429) {
                headers.put(HttpHeader.RETRY_AFTER, "1");
            } else if (answer.status() == 401) {
                headers.put(HttpHeader.WWW_AUTHENTICATE, "Bearer");
            }
            commons.metrics().answered(route.toString(), answer.status(), System.nanoTime() - start);
            Consumer<OutputStream> stream = answer.stream();
            if (stream == null) {
                response.write(true, ByteBuffer.wrap(answer.bytes()), callback);
                return;
            }
            try (OutputStream out = Response.asBufferedOutputStream(request, response)) {
                stream.accept(out);
            } catch (IOException | RuntimeException gone) {
                callback.failed(gone);
                return;
            }
            callback.succeeded();
        }
    }
}
