package io.wolfpack.flink.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.wolfpack.flink.KeyedSlates;
import io.wolfpack.flink.RejectedEvent;
import io.wolfpack.flink.SlateDecision;
import io.wolfpack.flink.SlateEvent;
import io.wolfpack.input.Cadence;
import io.wolfpack.problem.Slate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.serialization.SimpleStringEncoder;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.file.sink.FileSink;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.execution.ExecutionState;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.filesystem.rollingpolicies.OnCheckpointRollingPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MiniClusterTest {
    private static final long DAY = Sample.DAY;
    private static final String FLAGS = "--every 1d --pick 3 --seed 5";
    private static final Path FIXTURES =
            Path.of(System.getProperty("wolfpack.root"), "wolfpack-flink/src/test/resources");
    private static final AtomicBoolean FAIL = new AtomicBoolean();
    private static LocalCluster cluster;

    private final Map<String, String> config = new HashMap<>();
    private String feedUid = "feed";

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws Exception {
        cluster = new LocalCluster(Map.of("pekko.ask.timeout", "5min"), 3);
    }

    @AfterAll
    static void stop() throws IOException {
        cluster.close();
    }

    @BeforeEach
    void configure() {
        config.put("parallelism.default", "2");
        config.put("pipeline.generic-types", "false"); // Kryo anywhere fails the job.
        config.put(
                "execution.checkpointing.dir",
                folder.resolve("checkpoints").toUri().toString());
        config.put("execution.checkpointing.interval", "100h");
        config.put("restart-strategy.type", "none");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--every 1d --pick 3",
                "--every 1w --pick 3 --time-zone America/New_York --week-start monday",
                "--every 1w --pick 2 --learner meta-fw --oracles 8 --gradient sampled --half-life 2 --fractional",
                "--every 7h --pick 4 --objective coverage --feedback shown --seed 9 --pin scone --retire chai",
                "--every 1d --costs COSTS --budget 7 --groups GROUPS --per-group 1 --learner leader"
            })
    void decisionsEqualTheCommandLines(String typed) throws Exception {
        List<SlateEvent> events = shops();
        List<String> items = events.stream().map(SlateEvent::item).distinct().toList();
        Path costs = Files.write(
                folder.resolve("costs.csv"),
                items.stream().map(i -> i + "," + i.length() / 2).toList());
        Path groups = Files.write(
                folder.resolve("groups.csv"),
                items.stream().map(i -> i + "," + i.charAt(0)).toList());
        String flags = typed.replace("COSTS", costs.toString()).replace("GROUPS", groups.toString());
        if (typed.contains("7h")) {
            events.sort(Comparator.comparingLong(SlateEvent::time)); // The disorder exceeds these rounds' lateness.
        }

        cluster.await(submit(events, flags));

        assertThat(output().rejections()).isEmpty();
        output().assertEqualToTheCommandLine(events, words(flags), folder);
    }

    @ParameterizedTest
    @CsvSource({"hashmap, false", "rocksdb, true"})
    void aFailureChangesNothing(String backend, String unaligned) throws Exception {
        config.put("state.backend.type", backend);
        config.put("execution.checkpointing.incremental", "true");
        config.put("execution.checkpointing.unaligned.enabled", unaligned);
        config.put("execution.checkpointing.unaligned.interruptible-timers.enabled", unaligned);
        config.put("execution.checkpointing.unaligned.forced", unaligned);
        config.put("restart-strategy.type", "fixed-delay");
        config.put("restart-strategy.fixed-delay.delay", "0s");
        List<SlateEvent> events = shops();
        FAIL.set(true);

        JobID job = submitHeld(events, FLAGS, events.size() / 3);
        cluster.flink.triggerCheckpoint(job).get();
        Feed.release();
        cluster.await(job);

        assertThat(FAIL).as("the failure is still to come").isFalse();
        assertThat(output().rejections()).isEmpty();
        output().assertEqualToTheCommandLine(events, words(FLAGS), folder);
    }

    @Test
    void aSavepointRestoresAtAnotherParallelismAndOnAnotherBackend() throws Exception {
        List<SlateEvent> events = shops();
        int half = events.size() / 2;
        List<SlateEvent> fed = new ArrayList<>(events);
        // The first event after the restore is late, for a key with no state that could tell so.
        fed.add(half, event("newcomer", "chai", 1, 0));

        restoreFrom(savepoint(submitHeld(fed, FLAGS, half), false));
        assertThat(output().decisions()).isNotEmpty();
        config.put("parallelism.default", "3");
        config.put("state.backend.type", "rocksdb");
        cluster.await(submit(fed, FLAGS));

        assertThat(output().rejections()).singleElement().asString().startsWith("late");
        output().assertEqualToTheCommandLine(events, words(FLAGS), folder);
    }

    @Test
    void theOperatorLearnsWhenItIsAddedToAJobThatIsRestored() throws Exception {
        List<SlateEvent> events = List.of(event("a", "tea", 1, 0), event("a", "jam", 9, 1), event("a", "tea", 1, 2));
        var before = new StreamExecutionEnvironment(Configuration.fromMap(config));
        write(Feed.of(before, events, Cadence.of(DAY, null, null), feedUid).flatMap((input, out) -> {}, Message.TYPE));

        restoreFrom(savepoint(submitHeld(before, 1), false));
        var after = new StreamExecutionEnvironment(Configuration.fromMap(config));
        DataStream<SlateEvent> fed = Feed.of(after, events, Cadence.of(DAY, null, null), feedUid)
                .map(input -> input.right(), Types.POJO(SlateEvent.class));
        // The new operator shares its task with the sink, which has state to restore.
        write(KeyedSlates.learn(fed, Slate.pick(1).build(), Duration.ofDays(1))
                .uid("slates")
                .map(Message::decision));
        cluster.await(cluster.submit(after));

        assertThat(output().decisions("a"))
                .extracting(line -> line.get("round").asInt())
                .containsExactly(2, 3);
    }

    @Test
    void aRoundThatDrainingClosedIsNotLearnedTwice() throws Exception {
        List<SlateEvent> events = List.of(event("a", "tea", 1, 0), event("a", "jam", 9, 0.5), event("a", "tea", 1, 1));

        restoreFrom(savepoint(submitHeld(events, FLAGS, 1), true));
        cluster.await(submit(events, FLAGS));

        assertThat(output().rejections()).singleElement().asString().startsWith("late");
        output().assertEqualToTheCommandLine(List.of(events.get(0), events.get(2)), words(FLAGS), folder);
    }

    @Test
    void everyKeyStartsFromWhatTheTemplateHasLearned() throws Exception {
        var env = new StreamExecutionEnvironment(Configuration.fromMap(config));
        DataStream<SlateEvent> events = env.fromData(
                Types.POJO(SlateEvent.class), event("a", "tea", 2, 0), event("b", "tea", 3, 0), event("b", "x", -1, 0));
        Slate template = Slate.pick(1).build();
        template.observe(List.of(Map.of("tea", 1)));

        SingleOutputStreamOperator<SlateDecision> decisions =
                KeyedSlates.learn(events, template, Duration.ofDays(1)).uid("slates");
        DataStream<RejectedEvent> rejected = decisions.getSideOutput(KeyedSlates.REJECTED);

        write(decisions.map(Message::decision).union(rejected.map(Message::rejection)));
        cluster.await(cluster.submit(env));
        assertThat(output().decisions())
                .extracting(line -> line.get("round") + " " + line.get("lastValue"))
                .containsExactlyInAnyOrder("3 2.0", "3 3.0");
        assertThat(output().rejections()).containsExactly("malformed: a value must be from 0 to 1e30, not -1.0");
    }

    @Test
    void lateAndMalformedEventsGoAsideAndChangeNothing() throws Exception {
        config.put("parallelism.default", "1"); // On two paths, an event could overtake the watermark.
        Path costs = Files.writeString(folder.resolve("costs.csv"), "item,cost\ntea,1\njam,1\n");
        String flags = "--every 1d --objective coverage --budget 1 --costs " + costs;
        List<SlateEvent> good = List.of(
                event("a", "tea", 0.5, 0),
                event("a", "jam", 0.75, 1.2),
                event("a", "tea", 1, 0.999),
                event("a", "jam", 0.25, 1.25));
        List<SlateEvent> fed = new ArrayList<>(good);
        fed.addAll(List.of(
                event("a", "jam", 1, 0.999),
                event("a", "jam", -1, 1.5),
                event("a", "jam", Double.NaN, 1.5),
                event("a", "jam", 2, 1.5),
                event("a", "soup", 1, 1.5),
                event("a", "\ud800", 1, 1.5),
                new SlateEvent("a", "u", "jam", 1, Long.MIN_VALUE)));

        cluster.await(submit(fed, flags));

        assertThat(output().rejections())
                .containsExactlyInAnyOrder(
                        "late: its round, which ended at 2026-03-02T00:00:00Z, has closed",
                        "malformed: for coverage a value is a chance from 0 to 1, not -1.0",
                        "malformed: for coverage a value is a chance from 0 to 1, not NaN",
                        "malformed: for coverage a value is a chance from 0 to 1, not 2.0",
                        "malformed: its item has no cost, and under a budget every item needs one",
                        "malformed: an id holds half of a surrogate pair, so it is not text",
                        "malformed: its time is not in the years 0 to 9999");
        output().assertEqualToTheCommandLine(good, words(flags), folder);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aSavepointOfEachVersionRestores(int version) throws Exception {
        List<JsonNode> decisions = resumeFixture(version, "--pick 1");

        // Only the savepoint knows of tea: its slate has learned one round, and holds the rows of the second.
        assertThat(decisions).containsExactly(Lines.parse("""
                        {"key": "a", "round": 3, "from": "2026-03-03T00:00:00Z", "items": ["tea"], "lastValue": 3.0}"""));
    }

    @Test
    void restoredKeysTakeOverTheNewCatalogue() throws Exception {
        assertThat(resumeFixture(1, "--pick 1 --retire tea").get(0).get("items"))
                .hasToString("[\"jam\"]");
    }

    @Test
    void otherSettingsAreRefusedAtRestore() {
        config.put("restart-strategy.type", "exponential-delay");
        assertThatThrownBy(() -> resumeFixture(1, "--pick 2"))
                .rootCause()
                .hasMessageContaining("have [--pick 1] where this job has [--pick 2]");
    }

    @Test
    void anotherTimeZoneIsRefusedAtRestore() {
        assertThatThrownBy(() -> resumeFixture(1, "--pick 1 --time-zone Europe/Berlin"))
                .rootCause()
                .hasMessageContaining("this job has [--every 86400000ms --time-zone Europe/Berlin]");
    }

    private List<JsonNode> resumeFixture(int version, String flags) throws Exception {
        // Key a has learned tea at 5 and jam at 1 on day 0, and has tea at 3 waiting on day 1.
        restoreFrom(Files.copy(FIXTURES.resolve("savepoint-v" + version + ".state"), folder.resolve("_metadata")));
        config.put("execution.state-recovery.ignore-unclaimed-state", "true");
        feedUid = "another feed";
        cluster.await(submit(List.of(event("a", "jam", 1, 1.5)), flags));
        return output().decisions("a");
    }

    /** Twelve days of six keys, out of order by up to five hours. Half of the keys have days with no event. */
    private static List<SlateEvent> shops() {
        List<SlateEvent> events = new ArrayList<>();
        for (SlateEvent e : Sample.events(12)) {
            events.add(e);
            if (e.time() / DAY % 4 != 0) {
                events.add(new SlateEvent(e.key() + " café", e.user(), e.item(), 1.125 - e.value(), e.time()));
            }
        }
        events.sort(Comparator.comparingLong(SlateEvent::time));
        Random random = new Random(1);
        IntStream.range(0, events.size() / 20)
                .forEach(i -> Collections.shuffle(events.subList(20 * i, 20 * i + 20), random));
        return events;
    }

    private static SlateEvent event(String key, String item, double value, double day) {
        return new SlateEvent(key, "u", item, value, Sample.START + (long) (day * DAY));
    }

    private JobID submit(List<SlateEvent> events, String flags) throws Exception {
        return cluster.submit(job(events, flags));
    }

    private JobID submitHeld(List<SlateEvent> events, String flags, int before) throws Exception {
        return submitHeld(job(events, flags), before);
    }

    private JobID submitHeld(StreamExecutionEnvironment env, int before) throws Exception {
        Feed.holdBefore(before);
        JobID job = cluster.submit(env);
        Feed.awaitHeld();
        Patience.until("every task runs", () -> {
            List<ExecutionState> states = new ArrayList<>();
            var graph = cluster.flink.getExecutionGraph(job).get();
            graph.getAllExecutionVertices().forEach(task -> states.add(task.getExecutionState()));
            return states.stream().allMatch(ExecutionState.RUNNING::equals);
        });
        return job;
    }

    private StreamExecutionEnvironment job(List<SlateEvent> events, String flags) {
        JobOptions options = new JobOptions();
        JobOptions.parser(options).parseArgs(words(flags).toArray(String[]::new));
        var env = new StreamExecutionEnvironment(Configuration.fromMap(config));
        write(Pipeline.of(Feed.of(env, events, options.cadence(), feedUid), options.template(), options.cadence()));
        return env;
    }

    private void write(DataStream<Message> messages) {
        var out = new org.apache.flink.core.fs.Path(folder.resolve("out").toUri());
        messages.map(MiniClusterTest::failOnce, Types.STRING)
                .sinkTo(FileSink.forRowFormat(out, new SimpleStringEncoder<String>())
                        .withRollingPolicy(OnCheckpointRollingPolicy.build())
                        .build())
                .uid("files of " + feedUid);
    }

    private static String failOnce(Message message) {
        if (message.json().contains("\"round\":9") && FAIL.getAndSet(false)) {
            throw new IllegalStateException("planned failure");
        }
        return message.json();
    }

    private Path savepoint(JobID job, boolean drain) throws Exception {
        String target = folder.resolve("savepoints").toUri().toString();
        String uri = cluster.flink
                .stopWithSavepoint(job, target, drain, SavepointFormatType.CANONICAL)
                .get();
        return Path.of(new org.apache.flink.core.fs.Path(uri).toUri());
    }

    private void restoreFrom(Path savepoint) {
        config.put("execution.state-recovery.path", savepoint.toUri().toString());
    }

    /** Returns what the sink has committed. */
    private Lines output() throws IOException {
        List<String> lines = new ArrayList<>();
        try (Stream<Path> files = Files.walk(folder.resolve("out"))) {
            for (Path part : files.filter(f -> f.getFileName().toString().startsWith("part-"))
                    .toList()) {
                lines.addAll(Files.readAllLines(part));
            }
        }
        return Lines.of(lines.stream());
    }

    private static List<String> words(String flags) {
        return List.of(flags.split(" "));
    }
}
