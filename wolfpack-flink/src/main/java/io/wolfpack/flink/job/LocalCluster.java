package io.wolfpack.flink.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.StreamSupport;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.client.JobExecutionException;
import org.apache.flink.runtime.executiongraph.ErrorInfo;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.FileUtils;

/** Flink's mini cluster in this process. It listens on loopback alone, and leaves no temporary file. */
final class LocalCluster implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";

    final MiniCluster flink;
    final Path scratch;

    LocalCluster(Map<String, String> settings, int slots) throws Exception {
        scratch = Files.createTempDirectory("wolfpack-flink");
        Configuration config = new Configuration();
        config.setString("io.tmp.dirs", scratch.toString());
        config.setString("web.tmpdir", scratch.toString());
        config.setString("web.submit.enable", "false");
        config.setString("rest.bind-port", "0");
        config.setString("taskmanager.memory.managed.size", 256 * slots + "m");
        // No part of one process can be lost, but it can be slow, or asleep with its laptop.
        config.setString("heartbeat.timeout", "7d");
        settings.forEach(config::setString);
        for (String part : new String[] {"jobmanager.bind-host", "taskmanager.bind-host", "taskmanager.host"}) {
            config.setString(part, LOOPBACK);
        }
        config.setString("rest.address", LOOPBACK);
        config.setString("rest.bind-address", LOOPBACK);
        flink = new MiniCluster(new MiniClusterConfiguration.Builder()
                .setConfiguration(config)
                .setCommonBindAddress(LOOPBACK)
                .setNumSlotsPerTaskManager(slots)
                .build());
    }

    /** Starts the job that an environment holds, and the cluster if it is the first. */
    JobID submit(StreamExecutionEnvironment env) throws Exception {
        JobGraph job = env.getStreamGraph().getJobGraph();
        if (!flink.isRunning()) {
            flink.start();
        }
        return flink.submitJob(job).get().getJobID();
    }

    /** Waits for a job to end, and throws what made it fail. */
    void await(JobID job) throws JobExecutionException, IOException, ClassNotFoundException {
        flink.requestJobResult(job).join().toJobExecutionResult(getClass().getClassLoader());
    }

    /** Like {@link #await(JobID)}, and meanwhile tells of each failure from which Flink restarts the job. */
    void await(JobID job, Consumer<Throwable> restarted) throws Exception {
        CompletableFuture<?> end = flink.requestJobResult(job);
        long told = 0;
        while (end.copy().completeOnTimeout(null, 1, TimeUnit.SECONDS).get() == null) {
            Optional<ErrorInfo> latest = StreamSupport.stream(
                            flink.getArchivedExecutionGraph(job)
                                    .get()
                                    .getAllExecutionVertices()
                                    .spliterator(),
                            false)
                    .flatMap(task -> task.getExecutionHistory().getHistoricalExecutions().stream())
                    .flatMap(attempt -> attempt.getFailureInfo().stream())
                    .max(Comparator.comparingLong(ErrorInfo::getTimestamp));
            if (latest.isPresent() && latest.get().getTimestamp() > told) {
                told = latest.get().getTimestamp();
                restarted.accept(
                        latest.get().getException().deserializeError(getClass().getClassLoader()));
            }
        }
        await(job);
    }

    @Override
    public synchronized void close() throws IOException {
        try {
            flink.closeAsync().join();
        } catch (CompletionException e) {
            throw new IOException("Flink did not stop cleanly", e);
        } finally {
            FileUtils.deleteDirectory(scratch.toFile());
        }
    }
}
