package io.wolfpack.internal.registry;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Region;
import io.wolfpack.internal.Require;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.ability.UnitForm;
import io.wolfpack.internal.baseline.OnlineGreedy;
import io.wolfpack.internal.baseline.ProjectedGradient;
import io.wolfpack.internal.baseline.RegularizedFrankWolfe;
import io.wolfpack.internal.ensemble.GuardedLeader;
import io.wolfpack.internal.ensemble.Lineup;
import io.wolfpack.internal.ensemble.Member;
import io.wolfpack.internal.kernel.Dither;
import io.wolfpack.internal.kernel.Lanes;
import io.wolfpack.internal.learner.Coordinates;
import io.wolfpack.internal.learner.EnsembleLearner;
import io.wolfpack.internal.learner.Epochs;
import io.wolfpack.internal.learner.LazyGradient;
import io.wolfpack.internal.learner.Leader;
import io.wolfpack.internal.learner.MetaFrankWolfe;
import io.wolfpack.internal.learner.Modelled;
import io.wolfpack.internal.learner.OneShotFrankWolfe;
import io.wolfpack.internal.learner.OnlineLearner;
import io.wolfpack.internal.learner.RecursiveMomentum;
import io.wolfpack.internal.learner.Rescaled;
import io.wolfpack.internal.learner.Rounded;
import io.wolfpack.internal.learner.Settings;
import io.wolfpack.internal.learner.Starter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Starts learners by name. Immutable.
 *
 * @param own what a problem starts its own way: its leader, since it knows how to summarize its rounds, and perhaps
 *     its {@link #AUTO}
 * @param rounds whether a learner of submodular rewards plays sets on a region of sets, or else its point
 */
public record Learners(Map<String, Starter> own, boolean rounds) {
    public static final String AUTO = "auto";
    public static final String LEADER = "leader";
    public static final String LAZY = "lazy-gradient";
    public static final List<String> NAMES = List.of(
            AUTO,
            "meta-fw",
            "meta-fw-no-vr",
            "one-shot",
            "one-shot-no-vr",
            "recursive-momentum",
            "regularized-fw",
            "projected",
            "online-greedy",
            LEADER,
            "popular",
            LAZY);

    /** For objectives of any form. */
    public static final Learners STANDARD = new Learners(Map.of(), true);

    private static final List<Member> IN_VERSION_ONE =
            Member.of(new double[] {Member.NEVER, 64, 16, 4, 1}, 64, 16, 4, 1, Member.NEVER);

    /** Powers of four, so that any pace of change is within a factor of two of one of them. The last is the safe one. */
    private static final List<Member> WITH_OWN_LEADERS = Stream.concat(
                    IN_VERSION_ONE.stream().filter(Member::isLeader), Stream.of(new Member(LAZY, Member.NEVER)))
            .toList();

    /** One vector's worth. */
    private static final int MEMBER_ORACLES = 16;

    /** Starts the named learner, refusing one that does not fit the region or the kind. */
    public OnlineLearner start(String name, Region region, Kind kind, Settings settings) {
        Optional<UnitForm> form = UnitForm.neededBy(kind, region);
        if (form.isPresent()) {
            return new Rescaled(region, form.get(), start(name, form.get().unit(), kind, settings));
        }
        Require.fit(region, kind);
        OnlineLearner learner = own.getOrDefault(name, starter(name)).start(region, kind, settings);
        // An ensemble scores what each member would really play, so it has rounded them one by one.
        return learner instanceof EnsembleLearner || learner instanceof Modelled
                ? learner
                : rounded(learner, region, kind);
    }

    /** Returns how many lanes the named learner keeps, with their padding. */
    public static int lanes(String name, Settings settings) {
        return switch (name) {
            case "meta-fw", "meta-fw-no-vr" -> Lanes.strideFor(settings.oracles());
            default -> Lanes.strideFor(1);
        };
    }

    /** Every learner begins with the zero direction, which is the case that a hand-written oracle forgets. */
    public static void requireFirstVertex(Region region) {
        Decision vertex = Coordinates.anyPoint(region);
        if (vertex.dimension() != region.dimension()) {
            throw new IllegalArgumentException(
                    "the region has " + region.dimension() + " coordinates but its vertex has " + vertex.dimension());
        }
        if (!Vectors.isFinite(vertex.toArray())) {
            throw new IllegalArgumentException(
                    "the region's vertex for a direction of zeros is not finite; any vertex will do there");
        }
    }

    public static IllegalArgumentException unknown(String name) {
        return new IllegalArgumentException(
                "there is no learner '" + name + "'; choose from " + String.join(", ", NAMES));
    }

    private Starter starter(String name) {
        return switch (name) {
            case AUTO -> this::auto;
            case "meta-fw" -> (r, k, s) -> new MetaFrankWolfe(r, k, s, true, Dither.UNIFORM);
            case "meta-fw-no-vr" -> (r, k, s) -> new MetaFrankWolfe(r, k, s, false, Dither.UNIFORM);
            case "popular" -> MetaFrankWolfe::popular;
            case "one-shot" -> (r, k, s) -> Epochs.anytime(new OneShotFrankWolfe(r, k, s, true, Long.MAX_VALUE));
            case "one-shot-no-vr" -> (r, k, s) -> Epochs.anytime(new OneShotFrankWolfe(r, k, s, false, Long.MAX_VALUE));
            case "recursive-momentum" -> (r, k, s) -> Epochs.anytime(new RecursiveMomentum(r, k, s));
            case "regularized-fw" -> RegularizedFrankWolfe::new;
            case "projected" -> ProjectedGradient::new;
            case "online-greedy" -> OnlineGreedy::new;
            case LAZY -> (r, k, s) -> new LazyGradient(r, k, s, true);
            case LEADER -> Leader::new;
            default -> throw unknown(name);
        };
    }

    /** A problem's own leaders sum its rounds exactly, so beside them only a safe member is needed. */
    private OnlineLearner auto(Region region, Kind kind, Settings settings) {
        if (!own.containsKey(LEADER)) {
            return StandardAuto.start(this, region, kind, settings);
        }
        Lineup<OnlineLearner> lineup = new Lineup<>(
                WITH_OWN_LEADERS, IN_VERSION_ONE, (number, member) -> member(number, member, region, kind, settings));
        return new EnsembleLearner(region, kind, settings, lineup, GuardedLeader::new);
    }

    OnlineLearner member(int number, Member member, Region region, Kind kind, Settings settings) {
        Settings its = settings.forMember(number, oracles(member, settings), member.halfLife());
        Dither dither = member.halfLife() == Member.NEVER ? Dither.UNIFORM : Dither.NONE;
        // Variance reduction lags, so it is used only where there is variance to reduce.
        return member.learner().equals("meta-fw")
                ? rounded(new MetaFrankWolfe(region, kind, its, settings.sampled(), dither), region, kind)
                : start(member.learner(), region, kind, its);
    }

    private static int oracles(Member member, Settings settings) {
        return member.halfLife() == Member.NEVER ? settings.oracles() : Math.min(MEMBER_ORACLES, settings.oracles());
    }

    OnlineLearner rounded(OnlineLearner learner, Region region, Kind kind) {
        return region.rounding()
                .filter(sets -> rounds && kind.isSubmodular())
                .<OnlineLearner>map(sets -> new Rounded(learner, sets))
                .orElse(learner);
    }
}
