package io.wolfpack.internal.learner;

import io.wolfpack.Kind;
import io.wolfpack.Region;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.Vectors;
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
 * <p>Noise that is kept can be learned by a sequence that reacts to the play, so it is drawn afresh each round. Only
 * where rounds name few of many coordinates does a draw wait until they have named as many as it touches.
 */
final class Perturbation implements Stateful {
    /** A round has a fixed cost, beside which drawing this many coordinates is little. */
    private static final int FREE_COORDINATES = 256;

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
    private long credit;
    /** The root of the summed squared widths of the charges up to the last draw. */
    private double widths;
    /** The same for the norms of those since, whose widths were not measured. */
    private double norms;
    /** The width of the cube of amplitude 1, as the widest of its corners tried. */
    private double unitWidth;

    /** What a round does to the lanes' noise, and the update that records it here. */
    record Step(Redraw redraw, Runnable update) {}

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

    /** One lane, drawn at random, stands for the size of all. */
    Step after(long round, long seed, int[] support, Lanes charges) {
        int lane = (int) (Noise.uniform(seed, Long.MAX_VALUE) * charges.count());
        double[] charge = new double[support.length];
        Arrays.setAll(charge, row -> charges.scale() * charges.get(row, lane));
        double norm = Vectors.scaledNorm(charge);
        double waiting = StrictMath.hypot(discount * norms, norm);
        int total = listNew(support);
        long paid = credit + support.length + FREE_COORDINATES;
        Draw old = draw.times(discount);
        if (paid < total || (norm == 0 && waiting > 0)) {
            return new Step(Redraw.NONE, () -> update(total, old, paid, discount * widths, waiting));
        }
        double latest = norm == 0 ? 0 : Width.of(region, support, charge).size() * (waiting / norm);
        double size = StrictMath.hypot(discount * widths, latest);
        boolean probes = unitWidth == 0 || total > draw.count() || Long.bitCount(round) == 1;
        double unit = probes ? Math.max(unitWidth, cornerWidth(total, seed)) : unitWidth;
        Draw fresh = new Draw(seed, total, unit > 0 ? bound * size / unit : 0);
        return new Step(new Redraw(named, old, fresh), () -> {
            unitWidth = unit;
            update(total, fresh, 0, size, 0);
        });
    }

    private void update(int total, Draw draw, long credit, double widths, double norms) {
        for (; count < total; count++) {
            isNamed.set(named[count]);
        }
        this.draw = draw;
        this.credit = credit;
        this.widths = widths;
        this.norms = norms;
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
        credit = archive.sync(credit);
        widths = Coordinates.syncLength(archive, widths);
        norms = Coordinates.syncLength(archive, norms);
        unitWidth = Coordinates.syncLength(archive, unitWidth);
    }
}
