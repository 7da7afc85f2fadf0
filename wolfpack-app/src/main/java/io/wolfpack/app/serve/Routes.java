package io.wolfpack.app.serve;

import static io.wolfpack.app.serve.Route.Access.MONITOR;
import static io.wolfpack.app.serve.Route.Access.OPEN;
import static io.wolfpack.app.serve.Route.Access.READ;
import static io.wolfpack.app.serve.Route.Access.READY;
import static io.wolfpack.app.serve.Route.Access.WRITE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.wolfpack.app.serve.Route.Answer;
import io.wolfpack.app.serve.Route.Call;
import io.wolfpack.problem.Slate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.node.ObjectNode;

/** Every route of the service. A test holds them against {@code openapi.json}. */
final class Routes {
    static final int MOST_EVENTS = 1000;
    static final String SLATE = "/v1/slates/{name}";

    private static final Logger LOG = LoggerFactory.getLogger(Routes.class);
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

    private final Slates slates;
    private final Commons commons;

    Routes(Slates slates, Commons commons) {
        this.slates = slates;
        this.commons = commons;
    }

    List<Route> all() {
        List<Route> all = new ArrayList<>(List.of(
                new Route(
                        "GET",
                        SLATE + "/decision",
                        READY,
                        call -> Answer.of(Route.JSON, slate(call).decision())),
                new Route("POST", SLATE + "/decision", READ, this::decideAmong),
                new Route(
                        "POST",
                        SLATE + "/rounds",
                        WRITE,
                        call -> ok(slate(call).change(Change.ROUND, call.body()).receipt())),
                new Route("POST", SLATE + "/events", WRITE, this::takeEvents),
                new Route(
                        "PUT",
                        SLATE,
                        WRITE,
                        call -> created(call, slates.create(call.name(), new Settings(call.body())))),
                new Route("GET", SLATE, READY, call -> ok(status(slate(call)))),
                new Route("DELETE", SLATE, WRITE, this::delete),
                new Route("GET", "/v1/slates", READ, this::list).with(List.of("contains", "after", "limit")),
                new Route("GET", SLATE + "/items", READ, call -> ok(slate(call).read(Routes::catalogue))),
                new Route("GET", SLATE + "/history", READ, this::history).with(List.of("last")),
                // Saving waits its turn with the writers, so it counts as one.
                new Route(
                        "GET",
                        SLATE + "/state",
                        WRITE,
                        call -> Answer.of(Route.BYTES, slate(call).read(Loaded::save))),
                new Route("PUT", SLATE + "/state", WRITE, Route.BYTES, Settings.GATHERING, this::takeState),
                new Route("GET", "/health", OPEN, call -> health()),
                new Route("GET", "/metrics", MONITOR, call -> scrape()),
                file("/openapi.json", "openapi.json", Route.JSON),
                file("/", "page.html", "text/html"),
                file("/page.js", "page.js", "text/javascript"),
                file("/page.css", "page.css", "text/css"),
                file("/uplot.js", UPLOT + "uPlot.iife.min.js", "text/javascript"),
                file("/uplot.css", UPLOT + "uPlot.min.css", "text/css")));
        for (String kind : Change.EDITS) {
            all.add(new Route("POST", SLATE + "/items/" + kind, WRITE, call -> edit(kind, call)));
        }
        return all;
    }

    private Answer decideAmong(Call call) {
        return Answer.of(
                Route.JSON,
                slate(call).decide(call.body().only(List.of("available")).get("available")));
    }

    private Answer takeEvents(Call call) {
        LiveSlate slate = slate(call);
        Field body = call.body();
        List<Field> events = List.of(body);
        if (body.find("events").isPresent()) {
            Field many = body.only(List.of("events")).get("events");
            many.require(many.node().size() <= MOST_EVENTS, "may hold at most " + MOST_EVENTS);
            events = many.list(event -> event);
        }
        return ok(slate.take(events));
    }

    private Answer edit(String kind, Call call) {
        LiveSlate.Outcome outcome = slate(call).change(kind, call.body());
        ObjectNode answer = Json.object().put("repeated", outcome.receipt().repeated());
        List<String> unknown = outcome.unknown();
        if (!unknown.isEmpty()) {
            answer.set("unknown", Json.tree(unknown));
            LOG.warn(
                    "slate '{}' was told to {} items that it has never met: {}{}",
                    call.name(),
                    kind,
                    Json.tree(unknown.stream().limit(5).toList()),
                    unknown.size() > 5 ? " and more" : "");
        }
        return ok(answer);
    }

    private Answer takeState(Call call) {
        count(call, "events-per-round", Integer.MAX_VALUE)
                .ifPresent(events -> call.query().put("events-per-round", events));
        return created(call, slates.create(call.name(), call.bytes(), call.query()));
    }

    private Answer created(Call call, boolean isNew) {
        return Answer.json(isNew ? 201 : 200, status(slate(call)));
    }

    private Answer delete(Call call) {
        slates.delete(call.name());
        return new Answer(204, Route.JSON, new byte[0], null);
    }

    /** Writes each status as it is made, since there may be very many. */
    private Answer list(Call call) {
        String part = call.query().path("contains").asString("");
        String after = call.query().path("after").asString("");
        int limit = count(call, "limit", Integer.MAX_VALUE).orElse(Integer.MAX_VALUE);
        Object statuses = slates.after(after).stream()
                .filter(slate -> slate.head().name().contains(part))
                .limit(limit)
                .map(Routes::status)
                .iterator();
        return new Answer(200, Route.JSON, new byte[0], out -> Json.write(new Listing(statuses, slates.size()), out));
    }

    private Answer history(Call call) {
        int rounds = count(call, "last", Journal.KEPT_ROUNDS).orElse(1000);
        return ok(Map.of("history", slate(call).history(rounds)));
    }

    private Answer health() {
        return ok(Json.object()
                .put("status", "ok")
                .put("writable", commons.database().isWritable())
                .put("damaged", commons.damaged().get()));
    }

    private Answer scrape() {
        return Answer.of(
                "text/plain; version=0.0.4; charset=utf-8",
                commons.metrics().scrape().getBytes(UTF_8));
    }

    private LiveSlate slate(Call call) {
        return slates.get(call.name());
    }

    private static Optional<Integer> count(Call call, String parameter, int most) {
        return Optional.ofNullable(call.query().get(parameter))
                .map(given -> given.asString().matches("[0-9]{1,9}") ? Integer.parseInt(given.asString()) : 0)
                .map(number -> new Field(parameter, Json.tree(number)).count(most));
    }

    /** These files hold no data, so they need no token. */
    private static Route file(String path, String resource, String type) {
        Answer answer = Answer.of(type + "; charset=utf-8", Resources.read(resource));
        return new Route("GET", path, OPEN, call -> answer);
    }

    private static ObjectNode status(LiveSlate slate) {
        Journal.Head head = slate.head();
        Standing standing = head.standing();
        ObjectNode status = Json.object()
                .put("name", head.name())
                .put("round", standing.round())
                .set("items", Json.parse(standing.decision()).get("items").node())
                .set("pinned", Json.parse(standing.pinned()).node())
                .put("total", standing.total())
                .put("time", standing.time())
                .put("pending", head.gathering().events())
                .put("following", standing.following())
                .set("settings", Json.tree(slate.settings().brief()));
        String damage = slate.damage();
        return damage == null ? status : status.put("damaged", damage);
    }

    private record Listing(Object slates, int count) {}

    private record Catalogue(
            List<String> items,
            List<String> pinned,
            List<String> retired,
            Map<String, String> groups,
            Map<String, Double> costs) {}

    private static Catalogue catalogue(Slate slate) {
        return new Catalogue(slate.items(), slate.pinned(), slate.retired(), slate.groups(), slate.costs());
    }

    private static Answer ok(Object value) {
        return Answer.json(200, value);
    }
}
