package io.wolfpack.app.serve;

import io.wolfpack.problem.Audience;
import io.wolfpack.problem.Slate;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * One call that changes a slate. The log keeps its kind and body, and a restart reads them as a request is read.
 *
 * @param subject the field to blame if the slate refuses
 * @param users the size of the round, if it is one
 * @param items those that its users name, or that it pins, retires or releases
 */
record Change(
        String kind, Field body, String subject, int users, Collection<String> items, ToDoubleFunction<Slate> call) {
    static final String ROUND = "round";
    static final List<String> EDITS = List.of("add", "retire", "restore", "pin", "unpin", "costs", "groups");

    static Change read(String kind, Field body, Settings settings, Tickets tickets) {
        return switch (kind) {
            case ROUND -> round(body, settings, tickets);
            case "add" -> edit(kind, body, "items", settings::ids, Slate::add);
            case "retire" -> rule(kind, body, settings, Slate::retire);
            case "restore" -> rule(kind, body, settings, Slate::restore);
            case "pin" -> rule(kind, body, settings, Slate::pin);
            case "unpin" -> rule(kind, body, settings, Slate::unpin);
            case "costs" -> edit(kind, body, "costs", settings::costs, Slate::setCosts);
            case "groups" -> edit(kind, body, "groups", settings::groups, Slate::setGroups);
            default -> throw new IllegalArgumentException("there is no change of the kind '" + kind + "'");
        };
    }

    /** Makes the change and returns what it earned. If that is refused, the slate is as it was. */
    double apply(Slate slate) {
        return Refusal.blaming(subject, () -> call.applyAsDouble(slate));
    }

    /** Returns the items of a rule that the slate has never met, which may be mistyped. */
    List<String> strangers(Slate slate) {
        Set<String> unknown = new LinkedHashSet<>(isRound() ? List.of() : items);
        if (!unknown.isEmpty()) {
            slate.items().forEach(unknown::remove);
        }
        return List.copyOf(unknown);
    }

    Optional<String> id() {
        return body.find("id").map(Field::id);
    }

    boolean isRound() {
        return kind.equals(ROUND);
    }

    private static Change round(Field body, Settings settings, Tickets tickets) {
        body.only(List.of("id", "users", "ticket", "available"));
        Audience audience = Audience.of(body.get("users").list(settings::user));
        Optional<Map<String, Double>> shown = body.find("ticket").map(tickets::redeem);
        Optional<List<String>> available = body.find("available").map(settings::available);
        body.get("available").require(shown.isEmpty() || available.isEmpty(), "cannot go with a ticket");
        return new Change(ROUND, body, "users", audience.users(), audience.items(), slate -> {
            if (shown.isPresent()) {
                return slate.observeShown(audience, shown.get());
            }
            if (available.isEmpty()) {
                return slate.observe(audience);
            }
            if (settings.hasBudget()) {
                // An item with no cost is then the fault of this field, not of the users.
                Refusal.blaming("available", () -> slate.decide(available.get()));
            }
            return slate.observe(audience, available.get());
        });
    }

    private static Change rule(String kind, Field body, Settings settings, BiConsumer<Slate, List<String>> call) {
        Change edit = edit(kind, body, "items", settings::ids, call);
        return new Change(kind, body, edit.subject, 0, settings.ids(body.get(edit.subject)), edit.call);
    }

    private static <T> Change edit(
            String kind, Field body, String subject, Function<Field, T> reader, BiConsumer<Slate, T> call) {
        T argument = reader.apply(body.only(List.of("id", subject)).get(subject));
        return new Change(kind, body, subject, 0, List.of(), slate -> {
            call.accept(slate, argument);
            return 0;
        });
    }
}
