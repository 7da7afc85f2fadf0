package io.wolfpack.internal.learner;

import io.wolfpack.Kind;
import io.wolfpack.Region;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.ability.LinearLearners;
import io.wolfpack.internal.ability.Redraw;
import io.wolfpack.internal.ability.Redraw.Draw;
import io.wolfpack.internal.kernel.Lanes;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.Stateful;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The noise of Follow-the-Perturbed-Leader (Kalai and Vempala, JCSS 2005), on every region alike: uniform in a cube
 * over the coordinates that rounds have named. Its {@link Width} is the root of the charges' summed squared
 * widths, which balances what the noise costs against what it saves, whatever the data's units and offsets.
 *
 * <p>A fresh draw makes every oracle start cold, so it comes only in rounds picked at random, each of which stands for
 * the rounds since the last. But a sequence that reacts to the play can learn noise that is kept. The lanes' regret is
 * at most the noise's width plus their lag: what they would have earned more with fresh noise and the round's charge
 * known. Each draw shows that lag, and while its total is over the noise's width, every round draws.
 */
final class Perturbation implements Stateful {
    /** A round has a fixed cost, beside which drawing this many coordinates is little. */
    private static final int FREE_COORDINATES = 256;

    /** However many lanes there are, the noise must keep up with the charges. */
    private static final int LONGEST_MEAN_LIFE = 64;

    /** Uniform noise within this bound has the variance of the signs that {@link #unitWidth} is measured on. */
    private static final double UNIFORM_BOUND = Math.sqrt(3);

    private final Region region;
    private final double centre;
    private final double bound;
    private final double discount;
    private final BitSet isNamed = new BitSet();
    /** In the order they came. What lies past {@link #count} is scratch. */
    private int[] named = new int[0];

    private int count;
    private Draw draw = Draw.NONE;
    /** The root of the summed squared widths of the charges up to the last draw. */
    private double widths;
    /** The same for the norms of all charges, never discounted. A norm costs no oracle call. */
    private double norms;
    /** The rounds since the last draw, each by the square of its discount. */
    private double waited;
    /** The width of the cube of amplitude 1, as the widest of its corners tried. */
    private double unitWidth;
    /** The lanes' discounted lag over all rounds, as the draws estimate it. */
    private double lag;

    Perturbation(Region region, Kind kind, double discount) {
        this.centre = centreFor(kind);
        this.region = region;
        // Noise that is never negative lies within the corners that were measured, so it needs no widening.
        this.bound = kind == Kind.MONOTONE_REWARD ? 1 : UNIFORM_BOUND;
        this.discount = discount;
    }

    /** More of a monotone reward is never worse, so its noise must not turn a coordinate off. */
    static double centreFor(Kind kind) {
        return kind == Kind.MONOTONE_REWARD ? 0 : 1;
    }

    /** Prepares the lanes' charge, with a draw if one is due. Running it overwrites {@code scratch}. */
    Runnable charge(long round, long seed, LinearLearners learners, int[] support, Lanes charges, Lanes scratch) {
        double[] sample = someLane(seed, support, charges);
        double norm = Vectors.scaledNorm(sample);
        // A charge that rivals the whole past must not be missed, and is no sample of the others.
        boolean towers = 2 * norm > norms;
        double standsFor = towers ? 1 : discount * discount * waited + 1;
        int total = listNew(support);
        double chance = towers ? 1 : chance(round, charges.count(), support.length, total);
        if (Noise.uniform(seed, Long.MAX_VALUE - 1) >= chance) {
            Runnable charge = learners.charge(support, charges, Redraw.NONE);
            return () -> {
                charge.run();
                advance(total, norm);
                waited = standsFor;
            };
        }
        double width = Width.of(region, support, sample).size();
        double size = StrictMath.hypot(discount * widths, Math.sqrt(standsFor) * width);
        boolean probes = unitWidth == 0 || total > draw.count() || Noise.uniform(~seed, -1) * round < standsFor;
        double unit = probes ? Math.max(unitWidth, cornerWidth(total, seed)) : unitWidth;
        Draw fresh = new Draw(seed, total, unit > 0 ? bound * size / unit : 0);
        Runnable charge = learners.charge(support, charges, new Redraw(named, draw.times(discount), fresh));
        return () -> {
            double before = earned(learners, support, charges, scratch);
            charge.run();
            advance(total, norm);
            lag += standsFor * (earned(learners, support, charges, scratch) - before);
            draw = fresh;
            widths = size;
            unitWidth = unit;
            waited = 0;
        };
    }

    /**
     * K lanes draw one lane's worth of noise a round, which keeps the error of the lag near the noise's width, and more
     * while the sums are young or soon forgotten. A round that names few of many coordinates pays only for its share.
     */
    private double chance(long round, int lanes, int touched, int total) {
        double usual = Math.max(1.0 / Math.min(lanes, LONGEST_MEAN_LIFE), 1 - discount * discount);
        double wanted = lag > widths ? 1 : usual;
        double paid = (double) (touched + FREE_COORDINATES) / Math.max(total, 1);
        return widths == 0 && touched > 0 ? 1 : Math.max(Math.min(wanted, paid), 2.0 / round);
    }

    /** Returns what the lanes' present vertices earn from the charges, on average. */
    private static double earned(LinearLearners learners, int[] support, Lanes charges, Lanes vertices) {
        vertices.clear(support.length, 1);
        learners.vertices(support, vertices);
        double sum = 0;
        for (int row = 0; row < support.length; row++) {
            for (int lane = 0; vertices.isSet(row) && lane < charges.count(); lane++) {
                sum += (double) vertices.get(row, lane) * charges.get(row, lane);
            }
        }
        return sum * charges.scale() / charges.count();
    }

    /** One lane, drawn at random, stands for all. */
    private static double[] someLane(long seed, int[] support, Lanes charges) {
        int lane = (int) (Noise.uniform(seed, Long.MAX_VALUE) * charges.count());
        double[] charge = new double[support.length];
        Arrays.setAll(charge, row -> charges.scale() * charges.get(row, lane));
        return charge;
    }

    private void advance(int total, double norm) {
        for (; count < total; count++) {
            isNamed.set(named[count]);
        }
        draw = draw.times(discount);
        widths *= discount;
        lag *= discount;
        norms = StrictMath.hypot(norms, norm);
    }

    /** Lists the coordinates not named before after the others, and returns the number of both. */
    private int listNew(int[] support) {
        int total = count;
        for (int coordinate : support) {
            if (!isNamed.get(coordinate)) {
                named = total < named.length ? named : Arrays.copyOf(named, 2 * total + 1);
                named[total++] = coordinate;
            }
        }
        return total;
    }

    /** A corner whose signs all agree has no width on a simplex, so the first two differ. */
    private double cornerWidth(int total, long seed) {
        double[] signs = new double[total];
        for (int i = 0; i < total; i++) {
            signs[i] = i == 1 ? -signs[0] : Math.copySign(1, Noise.uniform(~seed, named[i]) - 0.5);
        }
        Arrays.setAll(signs, i -> signs[i] + 1 - centre);
        return Width.of(region, Arrays.copyOf(named, total), signs).size();
    }

    /** Version 1 multiplied each charge by a random factor. That noise stays in its sums, and fades beside the new. */
    @Override
    public void sync(Archive archive) {
        if (archive.version() == 1) {
            return;
        }
        named = archive.sync(Arrays.copyOf(named, count));
        count = named.length;
        if (archive.isLoading()) {
            archive.require(
                    Arrays.stream(named).allMatch(i -> i >= 0 && i < region.dimension()), "its noise is astray");
            Arrays.stream(named).forEach(isNamed::set);
        }
        draw = new Draw(
                archive.sync(draw.seed()),
                archive.sync(draw.count()),
                Coordinates.syncLength(archive, draw.amplitude()));
        widths = Coordinates.syncLength(archive, widths);
        norms = Coordinates.syncLength(archive, norms);
        waited = Coordinates.syncLength(archive, waited);
        unitWidth = Coordinates.syncLength(archive, unitWidth);
        lag = archive.sync(lag);
        archive.require(Double.isFinite(lag), "its noise is astray");
    }
}
