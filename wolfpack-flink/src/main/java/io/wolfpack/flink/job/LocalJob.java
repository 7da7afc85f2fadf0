package io.wolfpack.flink.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wolfpack.input.Cadence;
import io.wolfpack.problem.Slate;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** Runs the job on this machine: on Kafka, or on a file with the decisions on standard output. */
@Command(
        name = "wolfpack flink",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Learns a slate for each key of a stream of events, on Flink in this process.",
        footer = {
            "",
            "An event is one line of JSON:",
            "  " + LocalJob.EXAMPLE,
            "",
            "Examples:",
            "  wolfpack flink --pick 3",
            "  wolfpack flink events.jsonl --every 6h",
            "  wolfpack flink --brokers localhost:9092 --state shops"
        })
final class LocalJob {
    static final String EXAMPLE =
            "{\"key\": \"harbour\", \"user\": \"7\", \"item\": \"chai\", \"value\": 2, \"time\": \"2026-03-01T08:30:00Z\"}";

    private static final PrintStream OUT = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
    private static final PrintStream ERR = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    private static final AtomicLong DECIDED = new AtomicLong();
    private static final AtomicLong REJECTED = new AtomicLong();
    private static volatile boolean stopping;

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "Events, one a line; - is standard input. With no file and no brokers, a built-in sample.")
    private @Nullable Path file;

    @Mixin
    private final KafkaJob job = new KafkaJob();

    @Option(names = "--state", paramLabel = "FOLDER", description = "With --brokers: checkpoint here, and resume.")
    private @Nullable Path state;

    @Option(names = "--parallelism", paramLabel = "N", description = "Tasks that share the keys (default 1).")
    private int parallelism = 1;

    @Option(names = "-D", paramLabel = "KEY=VALUE", description = "One of Flink's own settings. May be repeated.")
    private Map<String, String> settings = new HashMap<>();

    public static void main(String[] args) {
        LocalJob local = new LocalJob();
        CommandLine parser = JobOptions.parser(local);
        try {
            parser.parseArgs(args);
            if (local.job.help) {
                parser.usage(OUT);
            } else {
                local.run();
            }
        } catch (Exception failure) {
            if (!stopping) {
                System.exit(report(failure));
            }
        }
        System.exit(0);
    }

    private void run() throws Exception {
        if (parallelism < 1 || parallelism > 64) {
            throw new IllegalArgumentException("--parallelism must be from 1 to 64 on one machine");
        }
        if ((job.brokers == null) != (state == null) || (job.brokers != null && file != null)) {
            throw new IllegalArgumentException("give either a file, or --brokers with a --state folder");
        }
        LocalCluster cluster = new LocalCluster(settings, parallelism);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(cluster)));
        settings.put("parallelism.default", Integer.toString(parallelism));
        if (state == null) {
            runOnFile(cluster);
        } else {
            runOnKafka(cluster, state);
        }
    }

    private static void stop(LocalCluster cluster) {
        stopping = true;
        try {
            cluster.close();
        } catch (IOException e) {
            report(e);
        }
    }

    private void runOnFile(LocalCluster cluster) throws Exception {
        Slate template = job.slate.template();
        Cadence cadence = job.slate.cadence();
        String name = file == null ? "the sample" : file.toString().equals("-") ? "standard input" : file.toString();
        Path events = regularFile(cluster.scratch.resolve("events"));
        requireJson(events, name);
        var env = new StreamExecutionEnvironment(Configuration.fromMap(settings));
        Pipeline.of(FileEvents.read(env, events, name, cadence.zone()), template, cadence)
                .map(LocalJob::print, Types.BOOLEAN)
                .sinkTo(new DiscardingSink<>());
        cluster.await(cluster.submit(env));
        if (DECIDED.get() == 0) {
            throw new IllegalArgumentException(name + " has no event to learn from");
        }
        ERR.println("Decisions: " + DECIDED + ". Rejected events: " + REJECTED + ".");
    }

    private Path regularFile(Path spare) throws IOException {
        if (file == null) {
            ERR.println("No file and no --brokers, so this runs on a built-in sample: " + Sample.DESCRIPTION + ".");
            return Files.write(
                    spare, Sample.events(5).stream().map(Message::json).toList());
        }
        if (Files.isDirectory(file)) {
            throw new IllegalArgumentException(file + " is a folder; name a file");
        }
        if (!Files.isRegularFile(file)) {
            try (InputStream in = file.toString().equals("-") ? System.in : Files.newInputStream(file)) {
                // Wrapped, or Java 21 would ask a pipe for its position.
                Files.copy(new FilterInputStream(in) {}, spare);
            }
            return spare;
        }
        return file;
    }

    /** Spares the user who gives a table a rejection of each of its rows. */
    private static void requireJson(Path events, String name) throws IOException {
        try (InputStream in = Files.newInputStream(events)) {
            if (!name.endsWith(".gz") && !new String(in.readNBytes(4096), UTF_8).contains("{")) {
                throw new IllegalArgumentException(name + " must hold one JSON object a line, such as " + EXAMPLE);
            }
        }
    }

    private static boolean print(Message message) throws IOException {
        (message.rejected() ? REJECTED : DECIDED).incrementAndGet();
        (message.rejected() ? ERR : OUT).println(message.json());
        if (OUT.checkError()) {
            throw new IOException("standard output could not be written");
        }
        return true;
    }

    private void runOnKafka(LocalCluster cluster, Path folder) throws Exception {
        settings.putIfAbsent("execution.checkpointing.interval", "5s");
        settings.putIfAbsent("restart-strategy.type", "exponential-delay");
        settings.putIfAbsent("restart-strategy.exponential-delay.attempts-before-reset-backoff", "5");
        try (StateFolder checkpoints = new StateFolder(folder)) {
            Optional<Path> checkpoint = checkpoints.configure(settings);
            var env = new StreamExecutionEnvironment(Configuration.fromMap(settings));
            job.addTo(env);
            requireTopics();
            JobID running = cluster.submit(env);
            ERR.println(checkpoint.map(latest -> "Resuming from " + latest).orElse("Starting at the earliest event")
                    + ". Stop with Ctrl-C.");
            cluster.await(running, failure -> ERR.println("Back to the last checkpoint: " + describe(rootOf(failure))));
        }
    }

    /** Flink would retry for minutes, and in silence. */
    private void requireTopics() throws IOException, InterruptedException {
        Properties client = job.clientProperties();
        client.putIfAbsent("request.timeout.ms", "15000");
        client.putIfAbsent("default.api.timeout.ms", client.get("request.timeout.ms"));
        try (Admin admin = Admin.create(client)) {
            Set<String> existing = admin.listTopics().names().get();
            for (String topic : job.topics()) {
                if (!existing.contains(topic)) {
                    throw new IllegalArgumentException(job.brokers + " has no topic '" + topic + "'; create it first");
                }
            }
        } catch (ExecutionException | KafkaException e) {
            Throwable cause = rootOf(e);
            throw new IOException("Kafka at " + job.brokers
                    + (cause instanceof TimeoutException ? " does not answer" : ": " + cause.getMessage()));
        }
    }

    /** Prints one line, and returns 2 for bad input or usage and 1 for anything else. */
    private static int report(Exception failure) {
        boolean usage = failure instanceof ParameterException;
        Throwable cause = usage || failure instanceof IllegalArgumentException ? failure : rootOf(failure);
        ERR.println("wolfpack: " + describe(cause) + (usage ? "; see wolfpack flink --help" : ""));
        if (System.getenv("WOLFPACK_DEBUG") != null) {
            failure.printStackTrace(ERR);
        }
        return usage || cause instanceof IllegalArgumentException || cause instanceof FileSystemException ? 2 : 1;
    }

    static String describe(Throwable cause) {
        String message = cause.getMessage() == null ? cause.toString() : cause.getMessage();
        if (cause instanceof NoSuchFileException) {
            message += ": there is no such file or folder";
        } else if (cause instanceof AccessDeniedException) {
            message += ": permission is denied";
        } else if (cause instanceof OffsetOutOfRangeException gone) {
            message = "Kafka no longer has the next events to read, at " + gone.offsetOutOfRangePartitions()
                    + "; its retention may have deleted them. Go on with --accept-loss";
        }
        return message.replaceAll("\\p{Cntrl}+", " ");
    }

    static Throwable rootOf(Throwable failure) {
        return failure.getCause() == null ? failure : rootOf(failure.getCause());
    }
}
