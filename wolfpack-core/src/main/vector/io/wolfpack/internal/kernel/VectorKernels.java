package io.wolfpack.internal.kernel;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link ScalarKernels}, operation for operation, on whole vectors of lanes. */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED.length() > Lanes.WIDEST
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();

    VectorKernels() {
        if (WIDTH < 4) {
            throw new UnsupportedOperationException("emulated vectors are slower than the scalar twin");
        }
    }

    /**
     * Only a live entry, whose x is not zero in every lane, moves q, and most are not live. So the forward pass visits
     * those alone. Each pass is a small method with one flat loop, since otherwise the JIT boxes the vectors.
     */
    @Override
    public void addGradients(Lists lists, int fromUser, int toUser, Lanes points, Lanes gradients) {
        int stride = points.stride();
        float[] q = gradients.scratch((lists.longest() + 1) * Math.min(stride, 4 * WIDTH));
        Arrays.fill(q, 0, Math.min(stride, 4 * WIDTH), 1);
        int[] live = new int[lists.longest() + 1];
        for (int user = fromUser; user < toUser; user++) {
            int count = findLive(lists, user, points, live);
            int lane = 0;
            for (; lane + 4 * WIDTH <= stride; lane += 4 * WIDTH) {
                forwardFour(lists, live, count, points, q, lane);
                backFour(lists, user, count, points, q, gradients.data(), lane);
            }
            for (; lane < points.count(); lane += WIDTH) {
                forwardOne(lists, live, count, points, q, lane);
                backOne(lists, user, count, points, q, gradients.data(), lane);
            }
        }
    }

    private static int findLive(Lists lists, int user, Lanes points, int[] live) {
        int count = 0;
        for (int e = lists.start()[user], end = lists.start()[user + 1]; e < end; e++) {
            live[count] = e;
            count += points.written()[lists.row()[e]];
        }
        return count;
    }

    /** Each pass is one dependent chain for a vector, so four vectors at once keep the processor busy. */
    private static void forwardFour(Lists lists, int[] live, int count, Lanes points, float[] q, int lane) {
        float[] x = points.data();
        FloatVector one = FloatVector.broadcast(SPECIES, 1f);
        FloatVector q0 = one;
        FloatVector q1 = one;
        FloatVector q2 = one;
        FloatVector q3 = one;
        for (int j = 0; j < count; j++) {
            FloatVector p = FloatVector.broadcast(SPECIES, lists.coverage() ? lists.value()[live[j]] : 1f);
            int row = lists.row()[live[j]] * points.stride() + lane;
            int at = (j + 1) * 4 * WIDTH;
            q0 = q0.mul(one.sub(p.mul(load(x, row))));
            q1 = q1.mul(one.sub(p.mul(load(x, row + WIDTH))));
            q2 = q2.mul(one.sub(p.mul(load(x, row + 2 * WIDTH))));
            q3 = q3.mul(one.sub(p.mul(load(x, row + 3 * WIDTH))));
            q0.intoArray(q, at);
            q1.intoArray(q, at + WIDTH);
            q2.intoArray(q, at + 2 * WIDTH);
            q3.intoArray(q, at + 3 * WIDTH);
        }
    }

    private static void backFour(Lists lists, int user, int count, Lanes points, float[] q, float[] g, int lane) {
        float[] x = points.data();
        byte[] isLive = points.written();
        int stride = points.stride();
        FloatVector s0 = FloatVector.zero(SPECIES);
        FloatVector s1 = s0;
        FloatVector s2 = s0;
        FloatVector s3 = s0;
        int zeros = points.rows() * stride;
        int at = count * 4 * WIDTH;
        for (int e = lists.start()[user + 1] - 1, first = lists.start()[user]; e >= first; e--) {
            FloatVector p = FloatVector.broadcast(SPECIES, lists.coverage() ? lists.value()[e] : 1f);
            FloatVector r = FloatVector.broadcast(SPECIES, lists.coverage() ? 1f : lists.value()[e]);
            int row = lists.row()[e] * stride + lane;
            int live = isLive[lists.row()[e]];
            at -= live * 4 * WIDTH;
            // All rows of zeros are read from one place, so that x and g fit the first-level cache together.
            int from = zeros + live * (row - zeros);
            FloatVector gain0 = p.mul(r.sub(s0));
            FloatVector gain1 = p.mul(r.sub(s1));
            FloatVector gain2 = p.mul(r.sub(s2));
            FloatVector gain3 = p.mul(r.sub(s3));
            s0 = s0.add(load(x, from).mul(gain0));
            s1 = s1.add(load(x, from + WIDTH).mul(gain1));
            s2 = s2.add(load(x, from + 2 * WIDTH).mul(gain2));
            s3 = s3.add(load(x, from + 3 * WIDTH).mul(gain3));
            FloatVector g0 = load(g, row).add(load(q, at).mul(gain0));
            FloatVector g1 = load(g, row + WIDTH).add(load(q, at + WIDTH).mul(gain1));
            FloatVector g2 =
                    load(g, row + 2 * WIDTH).add(load(q, at + 2 * WIDTH).mul(gain2));
            FloatVector g3 =
                    load(g, row + 3 * WIDTH).add(load(q, at + 3 * WIDTH).mul(gain3));
            g0.intoArray(g, row);
            g1.intoArray(g, row + WIDTH);
            g2.intoArray(g, row + 2 * WIDTH);
            g3.intoArray(g, row + 3 * WIDTH);
        }
    }

    private static void forwardOne(Lists lists, int[] live, int count, Lanes points, float[] q, int lane) {
        int step = Math.min(points.stride(), 4 * WIDTH);
        FloatVector one = FloatVector.broadcast(SPECIES, 1f);
        FloatVector unpleased = one;
        for (int j = 0; j < count; j++) {
            FloatVector x = load(points.data(), lists.row()[live[j]] * points.stride() + lane);
            unpleased = unpleased.mul(one.sub(x.mul(lists.coverage() ? lists.value()[live[j]] : 1f)));
            unpleased.intoArray(q, (j + 1) * step);
        }
    }

    private static void backOne(Lists lists, int user, int count, Lanes points, float[] q, float[] g, int lane) {
        float[] x = points.data();
        byte[] isLive = points.written();
        int stride = points.stride();
        int step = Math.min(stride, 4 * WIDTH);
        FloatVector s = FloatVector.zero(SPECIES);
        int at = count * step;
        for (int e = lists.start()[user + 1] - 1, first = lists.start()[user]; e >= first; e--) {
            int row = lists.row()[e] * stride + lane;
            at -= isLive[lists.row()[e]] * step;
            FloatVector r = FloatVector.broadcast(SPECIES, lists.coverage() ? 1f : lists.value()[e]);
            FloatVector gain = r.sub(s).mul(lists.coverage() ? lists.value()[e] : 1f);
            s = s.add(load(x, row).mul(gain));
            load(g, row).add(load(q, at).mul(gain)).intoArray(g, row);
        }
    }

    @Override
    public void setInteriorGradients(Lists lists, int fromUser, int toUser, Lanes points, Lanes gradients) {
        float[] y = points.complement();
        float[] sums = new float[4 * WIDTH];
        for (int user = fromUser; user < toUser; user++) {
            for (int lane = 0; lane < points.stride(); lane += 4 * WIDTH) {
                sumFour(lists, user, points.stride(), y, lane, sums);
                spreadFour(lists, user, points.stride(), y, lane, sums, gradients.data());
            }
        }
        gradients.divide(y);
    }

    private static void sumFour(Lists lists, int user, int stride, float[] y, int lane, float[] sums) {
        FloatVector q0 = FloatVector.broadcast(SPECIES, 1f);
        FloatVector q1 = q0;
        FloatVector q2 = q0;
        FloatVector q3 = q0;
        FloatVector s0 = FloatVector.zero(SPECIES);
        FloatVector s1 = s0;
        FloatVector s2 = s0;
        FloatVector s3 = s0;
        int[] rows = lists.row();
        float[] values = lists.value();
        for (int e = lists.start()[user], end = lists.start()[user + 1]; e < end; e++) {
            FloatVector fall = FloatVector.broadcast(SPECIES, values[e] - (e + 1 < end ? values[e + 1] : 0));
            int row = rows[e] * stride + lane;
            q0 = q0.mul(load(y, row));
            q1 = q1.mul(load(y, row + WIDTH));
            q2 = q2.mul(load(y, row + 2 * WIDTH));
            q3 = q3.mul(load(y, row + 3 * WIDTH));
            s0 = s0.add(q0.mul(fall));
            s1 = s1.add(q1.mul(fall));
            s2 = s2.add(q2.mul(fall));
            s3 = s3.add(q3.mul(fall));
        }
        s0.intoArray(sums, 0);
        s1.intoArray(sums, WIDTH);
        s2.intoArray(sums, 2 * WIDTH);
        s3.intoArray(sums, 3 * WIDTH);
    }

    private static void spreadFour(Lists lists, int user, int stride, float[] y, int lane, float[] sums, float[] g) {
        FloatVector q0 = FloatVector.broadcast(SPECIES, 1f);
        FloatVector q1 = q0;
        FloatVector q2 = q0;
        FloatVector q3 = q0;
        FloatVector s0 = load(sums, 0);
        FloatVector s1 = load(sums, WIDTH);
        FloatVector s2 = load(sums, 2 * WIDTH);
        FloatVector s3 = load(sums, 3 * WIDTH);
        int[] rows = lists.row();
        float[] values = lists.value();
        for (int e = lists.start()[user], end = lists.start()[user + 1]; e < end; e++) {
            FloatVector fall = FloatVector.broadcast(SPECIES, values[e] - (e + 1 < end ? values[e + 1] : 0));
            int row = rows[e] * stride + lane;
            q0 = q0.mul(load(y, row));
            q1 = q1.mul(load(y, row + WIDTH));
            q2 = q2.mul(load(y, row + 2 * WIDTH));
            q3 = q3.mul(load(y, row + 3 * WIDTH));
            load(g, row).add(s0).intoArray(g, row);
            load(g, row + WIDTH).add(s1).intoArray(g, row + WIDTH);
            load(g, row + 2 * WIDTH).add(s2).intoArray(g, row + 2 * WIDTH);
            load(g, row + 3 * WIDTH).add(s3).intoArray(g, row + 3 * WIDTH);
            s0 = s0.sub(q0.mul(fall));
            s1 = s1.sub(q1.mul(fall));
            s2 = s2.sub(q2.mul(fall));
            s3 = s3.sub(q3.mul(fall));
        }
    }

    @Override
    public void toss(Lanes chances, int row, Dither dither, int offset, float jitter, Lanes sets) {
        sets.written()[row] = 1;
        for (int k = 0; k < chances.count(); k += WIDTH) {
            int at = row * chances.stride() + k;
            VectorMask<Float> drawn = load(dither.factors(), offset + k)
                    .add(jitter)
                    .lt(load(chances.data(), at).mul(2f));
            FloatVector.zero(SPECIES).blend(1f, drawn).intoArray(sets.data(), at);
        }
    }

    @Override
    public void charge(float[] scores, Lanes charges, int row, float weight) {
        for (int k = 0; k < charges.count(); k += WIDTH) {
            FloatVector charge = load(charges.data(), row * charges.stride() + k);
            load(scores, k).add(charge.add(charge.abs()).mul(weight / 2)).intoArray(scores, k);
        }
    }

    @Override
    public void lowerBars(float[] scores, float[] held, float[] bars) {
        for (int k = 0; k < bars.length; k += WIDTH) {
            FloatVector bar = load(bars, k);
            FloatVector candidate = load(scores, k).blend(bar, load(held, k).eq(0f));
            bar.blend(candidate, candidate.lt(bar)).intoArray(bars, k);
        }
    }

    @Override
    public boolean beatsBar(float[] scores, float[] held, float[] bars) {
        FloatVector excess = FloatVector.zero(SPECIES);
        for (int k = 0; k < bars.length; k += WIDTH) {
            // Scores are never negative, so a holder's, made zero, beats nothing. One test is cheaper than many.
            FloatVector score = load(scores, k);
            FloatVector lead = score.sub(score.mul(load(held, k))).sub(load(bars, k));
            excess = excess.add(lead.add(lead.abs()));
        }
        return excess.reinterpretAsInts().reduceLanes(VectorOperators.OR) != 0;
    }

    private static FloatVector load(float[] array, int at) {
        return FloatVector.fromArray(SPECIES, array, at);
    }
}
