package io.wolfpack.app.serve;

import static io.javalin.http.HandlerType.DELETE;
import static io.javalin.http.HandlerType.GET;
import static io.javalin.http.HandlerType.POST;
import static io.javalin.http.HandlerType.PUT;

import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.router.Endpoint;
import io.wolfpack.problem.Slate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import tools.jackson.databind.node.ObjectNode;

/** Every route of the service. A test holds them against {@code openapi.json}. */
final class Routes {
    static final int MOST_EVENTS = 1000;

    private static final String SLATE = "/v1/slates/{name}";
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final String OWN_FILES_ONLY =
            "default-src 'self'; img-src data:; base-uri 'none';" + " form-action 'none'; frame-ancestors 'none'";

    private final Slates slates;
    private final Database database;
    private final Guard guard;
    private final Metrics metrics;

    Routes(Slates slates, Database database, Guard guard, Metrics metrics) {
        this.slates = slates;
        this.database = database;
        this.guard = guard;
        this.metrics = metrics;
    }

    List<Endpoint> all() {
        List<Endpoint> all = new ArrayList<>(List.of(
                read(
                        GET,
                        SLATE + "/decision",
                        r -> r.result(slate(r).standing().decision().json())),
                read(POST, SLATE + "/decision", this::decideAmong),
                write(POST, SLATE + "/rounds", r -> send(r, slate(r).change(Change.ROUND, guard.body(r)))),
                write(POST, SLATE + "/events", this::takeEvents),
                write(PUT, SLATE, this::create),
                read(GET, SLATE, r -> send(r, status(slate(r)))),
                write(DELETE, SLATE, this::delete),
                read(GET, "/v1/slates", this::list),
                read(GET, SLATE + "/items", r -> send(r, slate(r).read(Routes::catalogue))),
                read(GET, SLATE + "/history", this::history),
                // Saving waits its turn with the writers, so it counts as one.
                write(GET, SLATE + "/state", this::export),
                new Endpoint(GET, "/health", r -> send(r, Map.of("status", "ok", "writable", database.isWritable()))),
                new Endpoint(GET, "/metrics", guard.trusted(this::scrape)),
                file("/openapi.json", "openapi.json", "application/json"),
                file("/", "page.html", "text/html"),
                file("/page.js", "page.js", "text/javascript"),
                file("/page.css", "page.css", "text/css"),
                file("/uplot.js", UPLOT + "uPlot.iife.min.js", "text/javascript"),
                file("/uplot.css", UPLOT + "uPlot.min.css", "text/css")));
        for (String edit : Change.EDITS) {
            all.add(write(POST, SLATE + "/items/" + edit, request -> {
                boolean repeated =
                        slate(request).change(edit, guard.body(request)).repeated();
                send(request, Map.of("repeated", repeated));
            }));
        }
        return all;
    }

    private void decideAmong(Context request) {
        LiveSlate slate = slate(request);
        Field body = guard.body(request).only(List.of("available"));
        request.result(slate.decide(body.get("available")).json());
    }

    private void takeEvents(Context request) {
        LiveSlate slate = slate(request);
        Field body = guard.body(request);
        List<Field> events = List.of(body);
        if (body.find("events").isPresent()) {
            Field many = body.only(List.of("events")).get("events");
            many.require(many.node().size() <= MOST_EVENTS, "may hold at most " + MOST_EVENTS);
            events = many.list(event -> event);
        }
        send(request, slate.take(events));
    }

    private void create(Context request) {
        boolean created = slates.create(request.pathParam("name"), new Settings(guard.body(request), true));
        send(request.status(created ? 201 : 200), status(slate(request)));
    }

    private void delete(Context request) {
        slates.delete(request.pathParam("name"));
        request.status(204);
    }

    private void list(Context request) {
        send(request, Map.of("slates", slates.all().stream().map(Routes::status).toList()));
    }

    private void history(Context request) {
        String last = Objects.requireNonNullElse(request.queryParam("last"), "1000");
        int rounds = new Field("last", Json.tree(last.matches("[0-9]{1,9}") ? Integer.parseInt(last) : 0))
                .count(Journal.KEPT_ROUNDS);
        send(request, Map.of("history", slate(request).history(rounds)));
    }

    private void export(Context request) {
        request.result(slate(request).state()).contentType("application/octet-stream");
    }

    private void scrape(Context request) {
        request.contentType("text/plain; version=0.0.4; charset=utf-8").result(metrics.scrape());
    }

    private LiveSlate slate(Context request) {
        return slates.get(request.pathParam("name"));
    }

    private Endpoint read(HandlerType method, String path, Handler handler) {
        return new Endpoint(method, path, guard.reading(handler));
    }

    private Endpoint write(HandlerType method, String path, Handler handler) {
        return new Endpoint(method, path, guard.writing(handler));
    }

    /** These files hold no data, so they need no token. */
    private static Endpoint file(String path, String resource, String type) {
        byte[] content = Resources.read(resource);
        return new Endpoint(
                GET,
                path,
                request -> request.header("Content-Security-Policy", OWN_FILES_ONLY)
                        .contentType(type + "; charset=utf-8")
                        .result(content));
    }

    private static ObjectNode status(LiveSlate slate) {
        LiveSlate.Standing standing = slate.standing();
        return Json.object()
                .put("name", slate.name())
                .put("round", standing.decision().round())
                .set("items", Json.tree(standing.decision().items()))
                .put("total", standing.total())
                .put("pending", slate.pendingEvents())
                .put("following", standing.decision().following())
                .set("settings", Json.tree(slate.settings().brief()));
    }

    private record Catalogue(
            List<String> items,
            List<String> pinned,
            List<String> retired,
            Map<String, String> groups,
            Map<String, Double> costs) {}

    private static Catalogue catalogue(Slate slate) {
        return new Catalogue(slate.items(), slate.pinned(), slate.retired(), slate.groups(), slate.costs());
    }

    private static void send(Context request, Object answer) {
        request.result(Json.bytes(answer));
    }
}
