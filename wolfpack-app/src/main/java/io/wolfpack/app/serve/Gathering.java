package io.wolfpack.app.serve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import tools.jackson.databind.node.ObjectNode;

/**
 * A count of the events that wait, on disk, for their round to close.
 *
 * @param deadline the moment from which a round is due
 */
record Gathering(int events, long characters, long deadline) {
    static final Gathering EMPTY = new Gathering(0, 0, Long.MAX_VALUE);

    Gathering plus(List<Event> arrived, Settings settings, Heap heap) {
        if (arrived.isEmpty()) {
            return this;
        }
        int count = events + arrived.size();
        long length = characters + arrived.stream().mapToLong(Event::characters).sum();
        long end = events == 0 ? settings.periodEnd(arrived.get(0).time()) : deadline;
        boolean full = count >= settings.eventsPerRound() || length >= heap.roundCharacters();
        return new Gathering(count, length, full ? Long.MIN_VALUE : end);
    }

    /** Returns events as the bodies of rounds: one for each ticket, since a round answers one decision. */
    static List<Field> rounds(List<Event> events) {
        Map<Optional<String>, Map<Object, Map<String, Double>>> usersByTicket = new LinkedHashMap<>();
        events.forEach(event -> {
            Map<String, Double> values = usersByTicket
                    .computeIfAbsent(Optional.ofNullable(event.ticket()), ticket -> new LinkedHashMap<>())
                    .computeIfAbsent(
                            Objects.<Object>requireNonNullElseGet(event.user(), Object::new),
                            user -> new LinkedHashMap<>());
            if (event.item() != null) {
                values.merge(event.item(), event.value(), Math::max);
            }
        });
        List<Field> rounds = new ArrayList<>();
        usersByTicket.forEach((ticket, users) -> {
            ObjectNode round = Json.object().set("users", Json.tree(users.values()));
            ticket.ifPresent(text -> round.put("ticket", text));
            rounds.add(new Field("", round));
        });
        return rounds;
    }
}
