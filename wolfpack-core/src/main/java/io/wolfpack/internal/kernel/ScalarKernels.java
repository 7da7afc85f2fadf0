package io.wolfpack.internal.kernel;

import java.util.Arrays;

/** The reference for every kernel. */
final class ScalarKernels implements Kernels {

    @Override
    public void addGradients(Lists lists, int fromUser, int toUser, Lanes points, Lanes gradients) {
        int stride = points.stride();
        int lanes = points.count();
        float[] x = points.data();
        float[] g = gradients.data();
        float[] q = gradients.scratch((lists.longest() + 1) * stride);
        float[] s = new float[lanes];
        Arrays.fill(q, 0, lanes, 1);
        for (int user = fromUser; user < toUser; user++) {
            int first = lists.start()[user];
            int end = lists.start()[user + 1];
            for (int e = first; e < end - 1; e++) {
                float p = lists.coverage() ? lists.value()[e] : 1;
                int row = lists.row()[e] * stride;
                int at = (e - first) * stride;
                for (int k = 0; k < lanes; k++) {
                    q[at + stride + k] = q[at + k] * (1 - p * x[row + k]);
                }
            }
            Arrays.fill(s, 0);
            for (int e = end - 1; e >= first; e--) {
                float p = lists.coverage() ? lists.value()[e] : 1;
                float r = lists.coverage() ? 1 : lists.value()[e];
                int row = lists.row()[e] * stride;
                int at = (e - first) * stride;
                for (int k = 0; k < lanes; k++) {
                    float gain = p * (r - s[k]);
                    g[row + k] += q[at + k] * gain;
                    s[k] += x[row + k] * gain;
                }
            }
        }
    }

    @Override
    public void setInteriorGradients(Lists lists, int fromUser, int toUser, Lanes points, Lanes gradients) {
        int stride = points.stride();
        float[] y = points.complement();
        float[] g = gradients.data();
        float[] q = new float[stride];
        float[] sum = new float[stride];
        for (int user = fromUser; user < toUser; user++) {
            int end = lists.start()[user + 1];
            Arrays.fill(sum, 0);
            for (int walk = 0; walk < 2; walk++) {
                Arrays.fill(q, 1);
                for (int e = lists.start()[user]; e < end; e++) {
                    float fall = lists.value()[e] - (e + 1 < end ? lists.value()[e + 1] : 0);
                    float step = walk == 0 ? fall : -fall;
                    int row = lists.row()[e] * stride;
                    for (int k = 0; walk == 1 && k < stride; k++) {
                        g[row + k] += sum[k];
                    }
                    for (int k = 0; k < stride; k++) {
                        q[k] *= y[row + k];
                        sum[k] += q[k] * step;
                    }
                }
            }
        }
        gradients.divide(y);
    }

    @Override
    public void toss(Lanes chances, int row, Dither dither, int offset, float jitter, Lanes sets) {
        for (int k = 0; k < chances.count(); k++) {
            sets.set(row, k, dither.factor(offset, k) + jitter < 2 * chances.get(row, k) ? 1 : 0);
        }
    }

    @Override
    public void charge(float[] scores, Lanes charges, int row, float weight) {
        for (int k = 0; k < charges.count(); k++) {
            float charge = charges.get(row, k);
            scores[k] += (charge + Math.abs(charge)) * (weight / 2);
        }
    }

    @Override
    public void lowerBars(float[] scores, float[] held, float[] bars) {
        for (int k = 0; k < bars.length; k++) {
            bars[k] = held[k] != 0 && scores[k] < bars[k] ? scores[k] : bars[k];
        }
    }

    @Override
    public boolean beatsBar(float[] scores, float[] held, float[] bars) {
        boolean beats = false;
        for (int k = 0; k < bars.length; k++) {
            beats |= held[k] == 0 && scores[k] > bars[k];
        }
        return beats;
    }
}
