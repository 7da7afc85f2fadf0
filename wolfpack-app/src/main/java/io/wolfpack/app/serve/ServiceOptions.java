package io.wolfpack.app.serve;

import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Where a service listens, where it keeps its data, and its limits.
 *
 * @param port 0 for any free one
 * @param token what clients must send as a bearer token; required unless the address is loopback
 * @param maxBody in bytes
 * @param maxRate requests a second, counted apart for those that read and those that write
 * @param threads the most that one large round may use
 * @param cache the bytes that slates may take between their changes
 * @param keepIds for how long an id is known again; null for ever
 */
public record ServiceOptions(
        InetAddress address,
        int port,
        Path data,
        @Nullable String token,
        int maxBody,
        int maxRate,
        int maxSlates,
        int threads,
        long cache,
        @Nullable Duration keepIds) {
    public static final int MAX_BODY = 4 << 20;
    public static final int MAX_RATE = 100_000;
    public static final int MAX_SLATES = 1000;
    public static final long CACHE = Runtime.getRuntime().maxMemory() / 5;

    public ServiceOptions {
        require(
                address.isLoopbackAddress() || token != null,
                address.getHostAddress() + " is not a loopback address, so the service needs a token;"
                        + " set WOLFPACK_TOKEN or give --token-file");
        require(
                token == null || token.matches("[!-~]{16,1024}"),
                "the token must be 16 to 1024 ASCII characters with no spaces");
        require(port >= 0 && port <= 65_535, "--port must be from 0 to 65535");
        require(maxBody >= 1 && maxBody <= 1 << 29, "--max-body must be from 1 to " + (1 << 29));
        require(maxRate >= 1, "--max-rate must be at least 1");
        require(maxSlates >= 1, "--max-slates must be at least 1");
        require(threads >= 1, "--threads must be at least 1");
        require(
                cache >= 0 && cache <= 2 * CACHE,
                "--cache must be from 0 to " + ((2 * CACHE) >> 20) + " MB, two fifths of the heap");
    }

    /** Takes the usual cache, and keeps ids for ever. */
    public ServiceOptions(
            InetAddress address,
            int port,
            Path data,
            @Nullable String token,
            int maxBody,
            int maxRate,
            int maxSlates,
            int threads) {
        this(address, port, data, token, maxBody, maxRate, maxSlates, threads, CACHE, null);
    }

    /** Leaves out the token. */
    @Override
    public String toString() {
        return address.getHostAddress() + ":" + port + " on " + data;
    }

    private static void require(boolean holds, String complaint) {
        if (!holds) {
            throw new IllegalArgumentException(complaint);
        }
    }
}
