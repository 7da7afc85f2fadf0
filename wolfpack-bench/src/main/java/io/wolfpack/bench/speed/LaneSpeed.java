package io.wolfpack.bench.speed;

import io.wolfpack.bench.measure.Duel;
import io.wolfpack.bench.measure.Ratio;
import io.wolfpack.bench.plain.LanesAgainstLoop;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Meta-Frank-Wolfe on lanes against the plain loop over k, timed by JMH. */
public final class LaneSpeed {
    /** The sides take turns, each in a fresh JVM, so that both meet the same machine. */
    private static final int TURNS = 3;

    private LaneSpeed() {}

    public static List<Ratio> measure(Path data) {
        return List.of(
                row(data, "exact", "Jester, Meta-Frank-Wolfe, K = 64, exact gradients, one thread", 15),
                row(data, "sampled", "The same with sampled gradients", 6),
                row(data, "topics", "Topic coverage, K = 64", 6));
    }

    private static Ratio row(Path data, String work, String title, double target) {
        Duel duel = Duel.selfTimed(0, TURNS, () -> seconds(data, work, "lanes"), () -> seconds(data, work, "loop"));
        LanesAgainstLoop quality = new LanesAgainstLoop();
        quality.work = work;
        quality.data = data.toString();
        quality.read();
        String detail = String.format(
                Locale.ROOT,
                "%.1f ms against %.0f ms; earns %.2f%% of the loop's total",
                1e3 * duel.ours(),
                1e3 * duel.peer(),
                100 * quality.lanes() / quality.loop());
        return new Ratio(title, "the plain Java loop", duel.ratio(), target, detail);
    }

    private static double seconds(Path data, String work, String side) {
        var options = new OptionsBuilder()
                .include(LanesAgainstLoop.class.getName() + "." + side)
                .param("work", work)
                .param("data", data.toString())
                .timeUnit(TimeUnit.SECONDS)
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true);
        try {
            return new Runner(options.build()).runSingle().getPrimaryResult().getScore();
        } catch (RunnerException e) {
            throw new IllegalStateException("JMH could not run", e);
        }
    }
}
