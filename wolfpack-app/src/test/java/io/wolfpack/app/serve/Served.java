package io.wolfpack.app.serve;

import static org.assertj.core.api.Assertions.assertThat;

import io.wolfpack.problem.Slate;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A base for tests of a service in this process, on loopback, with a clock that stands still. */
abstract class Served {
    final AtomicLong millis = new AtomicLong();

    @TempDir
    Path folder;

    long heap = 1 << 30;
    long cache = ServiceOptions.CACHE;
    Duration keepIds;
    int servedPort;
    Path data;
    Database database;
    Service service;
    Client client;

    void start() throws IOException {
        start(null, ServiceOptions.MAX_BODY, ServiceOptions.MAX_RATE, ServiceOptions.MAX_SLATES);
    }

    void start(@Nullable String token, int maxBody, int maxRate, int maxSlates) throws IOException {
        data = data == null ? folder.resolve("data ?é") : data;
        database = Database.open(data);
        InstantSource clock = () -> Instant.ofEpochMilli(millis.get());
        service = new Service(
                new ServiceOptions(
                        InetAddress.getLoopbackAddress(),
                        servedPort,
                        data,
                        token,
                        maxBody,
                        maxRate,
                        maxSlates,
                        1,
                        cache,
                        keepIds),
                database,
                clock.withZone(ZoneOffset.UTC),
                new Heap(heap));
        client = new Client(service.uri());
    }

    /** Starts again from the files as they are now, which is what a kill would leave. */
    void crash() throws IOException {
        Path copy = Files.createTempDirectory(folder, "crashed");
        synchronized (database) {
            try (Stream<Path> files = Files.list(data)) {
                for (Path file : files.toList()) {
                    Files.copy(file, copy.resolve(file.getFileName()));
                }
            }
        }
        stop();
        data = copy;
        start();
    }

    @AfterEach
    void stop() {
        if (service != null) {
            service.close();
            service = null;
        }
    }

    void assertState(String name, Slate expected) {
        assertThat(client.get(name + "/decision").strings("items")).isEqualTo(expected.decide());
        assertThat(client.get(name + "/state").ok().bytes()).isEqualTo(Loaded.save(expected));
    }

    static List<Map<String, Double>> users(long seed) {
        Random random = new Random(seed * 7919);
        List<Map<String, Double>> users = new ArrayList<>();
        for (int user = 0; user < 4; user++) {
            Map<String, Double> values = new HashMap<>();
            for (int i = 0; i < 3; i++) {
                values.put("item" + random.nextInt(1 + random.nextInt(20)), random.nextDouble());
            }
            users.add(values);
        }
        return users;
    }

    static Map<String, Object> round(long seed) {
        return Map.of("id", "round " + seed, "users", users(seed));
    }
}
