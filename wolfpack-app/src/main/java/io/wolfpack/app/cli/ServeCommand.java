package io.wolfpack.app.cli;

import io.wolfpack.app.serve.Service;
import io.wolfpack.app.serve.ServiceOptions;
import io.wolfpack.input.Durations;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code serve} command. */
@Command(
        description = "Serve slates over HTTP until stopped. The routes are at /openapi.json, and a page at /.",
        footer = {
            "",
            "Examples:",
            "  wolfpack serve --data shop-data",
            "  wolfpack serve --data shop-data --port 9000 --token-file token.txt"
        })
final class ServeCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The folder of the database, made if absent (default wolfpack-data).")
    private Path data = Path.of("wolfpack-data");

    @Option(names = "--port", paramLabel = "N", description = "The port (default 8080); 0 takes a free one.")
    private int port = 8080;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "The address to bind (default 127.0.0.1). Any but loopback needs a token.")
    private String host = "127.0.0.1";

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "Holds the bearer token that clients must send. WOLFPACK_TOKEN may hold it instead.")
    private @Nullable Path tokenFile;

    @Option(
            names = "--max-body",
            paramLabel = "BYTES",
            description = "The largest body of a request (default ${DEFAULT-VALUE}).")
    private int maxBody = ServiceOptions.MAX_BODY;

    @Option(
            names = "--max-rate",
            paramLabel = "N",
            description = "The most reads a second, and the most writes (default ${DEFAULT-VALUE}).")
    private int maxRate = ServiceOptions.MAX_RATE;

    @Option(names = "--max-slates", paramLabel = "N", description = "The most slates (default ${DEFAULT-VALUE}).")
    private int maxSlates = ServiceOptions.MAX_SLATES;

    @Option(names = "--threads", paramLabel = "N", description = "The most threads for one large round (default 1).")
    private int threads = 1;

    @Option(
            names = "--cache",
            paramLabel = "MB",
            description = "The memory for busy slates (default a fifth of the heap). The rest wait on disk.")
    private int cache = (int) (ServiceOptions.CACHE >> 20);

    @Option(
            names = "--keep-ids",
            paramLabel = "PERIOD",
            description = "Forget the id of a round, event or edit after this long, such as 7d (default never).")
    private @Nullable String keepIds;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Service service = Service.start(new ServiceOptions(
                address(), port, data, token(), maxBody, maxRate, maxSlates, threads, (long) cache << 20, retention()));
        Runtime.getRuntime().addShutdownHook(new Thread(service::close, "shutdown"));
        spec.commandLine().getOut().println("listening on " + service.uri());
        new CountDownLatch(1).await(); // Only a signal ends the service.
        return 0;
    }

    private @Nullable Duration retention() {
        if (keepIds == null) {
            return null;
        }
        long millis = Durations.millis(keepIds);
        if (millis <= 0) {
            throw new IllegalArgumentException("--keep-ids must be a period " + Durations.EXAMPLES);
        }
        return Duration.ofMillis(millis);
    }

    private InetAddress address() {
        try {
            return InetAddress.getAllByName(host)[0];
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("--host '" + host + "' is not an address or a known name", e);
        }
    }

    private @Nullable String token() throws IOException {
        if (tokenFile != null) {
            return Files.readString(tokenFile, StandardCharsets.ISO_8859_1).strip();
        }
        return System.getenv("WOLFPACK_TOKEN");
    }
}
