package io.wolfpack.app.cli;

import io.wolfpack.input.slate.LearnerOptions;
import io.wolfpack.input.slate.LearnerOptions.Gradient;
import io.wolfpack.learner.Algorithm;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that every problem's command shares. */
final class RunOptions {
    private static final Algorithm DEFAULT = Algorithm.auto();

    @Option(
            names = "--learner",
            split = ",",
            paramLabel = "NAME",
            order = 100,
            description = "auto (default), meta-fw, meta-fw-no-vr, one-shot, one-shot-no-vr, recursive-momentum,"
                    + " lazy-gradient, regularized-fw, projected, online-greedy, leader or popular."
                    + " Several run side by side.")
    private @Nullable List<String> learners;

    @Mixin
    private final LearnerOptions learner = new LearnerOptions();

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 106,
            description = "The most threads for a slate's large round (default 1), for --by and for traffic."
                    + " They change no decision. flow, portfolio and complete use one.")
    int threads = DEFAULT.threads();

    @Option(
            names = "--state",
            paramLabel = "FILE",
            order = 110,
            description = "Resume from this file if it exists, and save to it at the end. It stores the settings.")
    @Nullable
    Path state;

    @Option(names = "--force", order = 111, description = "Learn files and periods that the state has learned already.")
    boolean force;

    @Option(
            names = "--no-hindsight",
            order = 112,
            description = "Skip the best fixed decision, and with it the need to keep the data in memory.")
    boolean noHindsight;

    @Option(names = "--json", order = 120, description = "Print the summary as JSON.")
    boolean json;

    @Option(
            names = "--decisions",
            paramLabel = "FILE",
            order = 121,
            description = "Write one JSON line for each round and learner.")
    @Nullable
    Path decisions;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            order = 122,
            description = "Write a self-contained page of plots.")
    @Nullable
    Path report;

    List<Algorithm> algorithms() {
        List<String> names = learners == null ? List.of(DEFAULT.name()) : learners;
        if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
            throw new IllegalArgumentException("--learner must name one learner or more, each once");
        }
        return names.stream()
                .map(name -> learner.named(name).withThreads(threads))
                .toList();
    }

    /** Returns the flags that give these learners, which differ only in name. */
    static Map<String, Object> settings(List<Algorithm> learners) {
        Algorithm first = learners.get(0);
        Map<String, Object> flags = new LinkedHashMap<>();
        flags.put("--learner", learners.stream().map(Algorithm::name).toList());
        flags.put("--oracles", first.oracles());
        flags.put("--gradient", first.sampledGradient() ? Gradient.SAMPLED : Gradient.EXACT);
        flags.put("--half-life", first.halfLife());
        flags.put("--step", first.step());
        flags.put("--seed", first.seed());
        return flags;
    }
}
