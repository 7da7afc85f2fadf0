package io.wolfpack.app.serve;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a user did.
 *
 * @param time its arrival, in milliseconds from the epoch
 * @param user joins the events of one user within a round; without it, the event is a user of its own
 * @param item absent for a user who saw the slate and took nothing
 */
record Event(
        long time,
        @Nullable String user,
        @Nullable String item,
        double value,
        @Nullable String ticket) {

    /** Reads an event. One without a ticket gets the current one, if the slate issues them. */
    static Event read(Field body, long time, Settings settings, Tickets tickets, @Nullable String currentTicket) {
        body.only(List.of("id", "user", "item", "value", "ticket"));
        body.find("ticket").ifPresent(tickets::redeem);
        if (body.find("value").isPresent()) {
            body.get("item").require(body.find("item").isPresent(), "must go with a value");
        }
        return new Event(
                time,
                body.find("user").map(settings::id).orElse(null),
                body.find("item").map(settings::id).orElse(null),
                body.find("value").map(settings::value).orElse(1.0),
                body.find("ticket").map(Field::text).orElse(currentTicket));
    }

    int characters() {
        return Stream.of(user, item, ticket)
                .mapToInt(text -> text == null ? 0 : text.length())
                .sum();
    }
}
