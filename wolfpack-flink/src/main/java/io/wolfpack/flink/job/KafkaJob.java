package io.wolfpack.flink.job;

import io.wolfpack.flink.SlateEvent;
import io.wolfpack.input.Cadence;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.core.execution.CheckpointingMode;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.types.Either;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Reads events from Kafka and writes decisions to it, exactly once. This is the class that a cluster runs. */
@Command(name = "wolfpack-job.jar", sortOptions = false, abbreviateSynopsis = true)
public final class KafkaJob {
    private static final String TRANSACTION_TIMEOUT = "transaction.timeout.ms";
    private static final String LARGEST_REQUEST = "max.request.size";

    /** The most that a broker allows by default. The connector's own default, an hour, would be refused. */
    private static final Duration LONGEST_TRANSACTION = Duration.ofMinutes(15);

    /** Fixed by the first checkpoint. It has many divisors, so most parallelisms share the keys evenly. */
    private static final int KEY_GROUPS = 720;

    @Mixin
    final JobOptions slate = new JobOptions();

    @Option(names = "--brokers", paramLabel = "HOST:PORT", description = "Kafka's brokers, separated by commas.")
    @Nullable
    String brokers;

    @Option(names = "--events-topic", paramLabel = "TOPIC", description = "The topic to read (default events).")
    private String events = "events";

    @Option(names = "--decisions-topic", paramLabel = "TOPIC", description = "The topic to write (default decisions).")
    private String decisions = "decisions";

    @Option(
            names = "--rejected-topic",
            paramLabel = "TOPIC",
            description = "For late and malformed events (default rejected).")
    private String rejected = "rejected";

    @Option(
            names = "--name",
            paramLabel = "NAME",
            description = "The job's consumer group and prefix of transactional ids, which no other job may share"
                    + " (default wolfpack- and the topic of decisions).")
    private @Nullable String name;

    @Option(names = "--lateness", paramLabel = "TIME", description = "How far events may be out of order (default 1m).")
    private Duration lateness = Duration.ofMinutes(1);

    @Option(
            names = "--idle",
            paramLabel = "TIME",
            description = "Stop waiting for a partition this quiet (default 1m).")
    private Duration idle = Duration.ofMinutes(1);

    @Option(names = "--kafka-config", paramLabel = "FILE", description = "Properties for Kafka's clients, as for TLS.")
    private @Nullable Path kafkaConfig;

    @Option(
            names = "--accept-loss",
            description = "Resume although Kafka has deleted unread events, or aborted decisions of the checkpoint.")
    private boolean acceptLoss;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = Integer.MAX_VALUE,
            description = "Print this help.")
    boolean help;

    KafkaJob() {}

    /** Submits the job to the cluster that {@code flink run} names. */
    public static void main(String[] args) throws Exception {
        KafkaJob job = new KafkaJob();
        var parser = JobOptions.parser(job);
        parser.parseArgs(args);
        if (job.help) {
            parser.usage(System.out);
            return;
        }
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
        job.addTo(env);
        env.execute(job.name());
    }

    String name() {
        return Objects.requireNonNullElse(name, "wolfpack-" + decisions);
    }

    List<String> topics() {
        return List.of(events, decisions, rejected);
    }

    Properties clientProperties() throws IOException {
        if (brokers == null) {
            throw new IllegalArgumentException("--brokers must name Kafka's brokers");
        }
        Properties properties = new Properties();
        properties.setProperty(TRANSACTION_TIMEOUT, Long.toString(LONGEST_TRANSACTION.toMillis()));
        properties.setProperty(LARGEST_REQUEST, Integer.toString(1 << 20));
        if (kafkaConfig != null) {
            try (InputStream in = Files.newInputStream(kafkaConfig)) {
                properties.load(in);
            }
        }
        properties.setProperty("bootstrap.servers", brokers);
        properties.setProperty("isolation.level", "read_committed");
        return properties;
    }

    void addTo(StreamExecutionEnvironment env) throws IOException {
        if (Set.copyOf(topics()).size() < topics().size()) {
            throw new IllegalArgumentException("the topics of events, decisions and rejected events must all differ");
        }
        if (idle.isZero()) {
            throw new IllegalArgumentException("--idle must be longer than 0");
        }
        Properties client = clientProperties();
        configure(env, client);
        Cadence cadence = slate.cadence();
        KafkaSource<Either<Message, SlateEvent>> source = KafkaSource.<Either<Message, SlateEvent>>builder()
                .setProperties(client)
                .setTopics(events)
                .setGroupId(name())
                .setStartingOffsets(acceptLoss ? OffsetsInitializer.earliest() : new EarliestWithoutGaps())
                .setDeserializer(new KafkaEvents(lateness.toMillis(), cadence.zone()))
                .build();
        KafkaSink<Message> sink = KafkaSink.<Message>builder()
                .setKafkaProducerConfig(client)
                .setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
                .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
                // A start aborts every id that begins with the prefix, and one job's name may begin another's.
                .setTransactionalIdPrefix(name() + "-pool")
                .setRecordSerializer(new Records(decisions, rejected, number(client, LARGEST_REQUEST)))
                .build();
        var input = env.fromSource(source, new PartitionWatermarks(cadence, lateness, idle), events);
        Pipeline.of(input.uid("events"), slate.template(), cadence)
                .sinkTo(new CheckedSink(sink, client, number(client, TRANSACTION_TIMEOUT), acceptLoss))
                .name(decisions)
                .uid("decisions");
    }

    private static long number(Properties client, String name) {
        String value = client.getProperty(name).strip();
        if (!value.matches("\\d{1,10}")) {
            throw new IllegalArgumentException(name + " is " + value + ", but must be a whole number");
        }
        return Long.parseLong(value);
    }

    private static void configure(StreamExecutionEnvironment env, Properties client) {
        ReadableConfig given = env.getConfiguration();
        Configuration config = new Configuration();
        config.set(CheckpointingOptions.CHECKPOINTING_CONSISTENCY_MODE, CheckpointingMode.EXACTLY_ONCE);
        prefer(given, config, CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofSeconds(30));
        prefer(given, config, CheckpointingOptions.INCREMENTAL_CHECKPOINTS, true);
        prefer(
                given,
                config,
                CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
                ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
        prefer(given, config, StateBackendOptions.STATE_BACKEND, "rocksdb");
        config.set(
                PipelineOptions.MAX_PARALLELISM,
                given.getOptional(PipelineOptions.MAX_PARALLELISM)
                        .filter(most -> most > 0)
                        .orElse(KEY_GROUPS));
        config.set(PipelineOptions.GENERIC_TYPES, false);
        config.set(PipelineOptions.OBJECT_REUSE, true);
        long open = Math.max(
                        config.get(CheckpointingOptions.CHECKPOINTING_INTERVAL).toMillis(),
                        given.get(CheckpointingOptions.MIN_PAUSE_BETWEEN_CHECKPOINTS)
                                .toMillis())
                + given.get(CheckpointingOptions.CHECKPOINTING_TIMEOUT).toMillis();
        long allowed = number(client, TRANSACTION_TIMEOUT);
        if (allowed <= open) {
            throw new IllegalArgumentException(TRANSACTION_TIMEOUT + " is " + allowed + ", but must exceed " + open
                    + ", the checkpoints' interval or min-pause and their timeout together, or Kafka could drop"
                    + " decisions");
        }
        if (given.getOptional(CheckpointingOptions.CHECKPOINTS_DIRECTORY).isEmpty()) {
            throw new IllegalArgumentException(
                    "the job needs a folder for its checkpoints, in execution.checkpointing.dir");
        }
        env.configure(config);
    }

    private static <T> void prefer(ReadableConfig given, Configuration config, ConfigOption<T> option, T value) {
        config.set(option, given.getOptional(option).orElse(value));
    }

    /** The connector's own {@code earliest} also jumps, without a word, past events that retention has deleted. */
    private static final class EarliestWithoutGaps implements OffsetsInitializer {
        private static final long serialVersionUID = 1;

        @Override
        public Map<TopicPartition, Long> getPartitionOffsets(
                Collection<TopicPartition> partitions, PartitionOffsetsRetriever retriever) {
            return OffsetsInitializer.earliest().getPartitionOffsets(partitions, retriever);
        }

        @Override
        @SuppressWarnings("deprecation") // The connector still asks for this type.
        public org.apache.kafka.clients.consumer.OffsetResetStrategy getAutoOffsetResetStrategy() {
            return org.apache.kafka.clients.consumer.OffsetResetStrategy.NONE;
        }
    }
}
