package io.wolfpack.bench.service;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Made-up rounds and events over a catalogue, each with a new id. Safe to share between threads. */
final class Requests {
    static final int USERS = 100;
    static final int ITEMS_OF_USER = 10;

    private static final AtomicInteger IDS = new AtomicInteger();

    private final Random random = new Random(1);
    private final int items;
    private final List<String> audiences;

    Requests(int items) {
        this.items = items;
        audiences =
                Stream.generate(() -> several(USERS, user -> user())).limit(50).toList();
    }

    byte[] round(String slate) {
        int id = IDS.incrementAndGet();
        return Connection.request(
                "POST",
                slate + "/rounds",
                "{\"id\":" + id + ",\"users\":" + audiences.get(id % audiences.size()) + "}");
    }

    byte[] events(String slate, int count) {
        String events = several(count, i -> "{\"id\":" + IDS.incrementAndGet() + ",\"item\":" + id(item()) + "}");
        return Connection.request("POST", slate + "/events", "{\"events\":" + events + "}");
    }

    static String id(int item) {
        return "\"item" + item + "\"";
    }

    static String several(int count, IntFunction<String> element) {
        return IntStream.range(0, count).mapToObj(element).collect(joining(",", "[", "]"));
    }

    private String user() {
        return IntStream.range(0, ITEMS_OF_USER)
                .map(i -> item())
                .distinct()
                .mapToObj(item -> id(item) + ":" + (1 + random.nextInt(5)))
                .collect(joining(",", "{", "}"));
    }

    /** Draws the low numbers most often, as with real popularity. */
    private int item() {
        return random.nextInt(1 + random.nextInt(items));
    }
}
