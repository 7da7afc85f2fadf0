package io.wolfpack.internal.submodular;

import io.wolfpack.Decision;
import io.wolfpack.internal.ability.LinearLearners;
import io.wolfpack.internal.ability.Redraw;
import io.wolfpack.internal.kernel.Kernels;
import io.wolfpack.internal.kernel.Lanes;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;

/**
 * Linear learners over a matroid, each holding the basis with the highest scores.
 *
 * <p>Between draws of the noise scores only rise, so a lane's next basis lies within its last one plus the round's
 * support. An item gets in by beating the weakest member that it could replace, and most items fail even the lane's
 * weakest member, its bar. A round therefore costs what it touches, however large the catalogue.
 */
final class BasisLeaders implements LinearLearners {
    private final Rules rules;
    private final int count;
    private final Scores scores;
    private final float[] bars;

    /** Each lane's basis; the pinned items come first. */
    private final int[][] bases;

    private final Holders holders;

    private int pins;
    private int admitted;
    private long version;

    BasisLeaders(Rules rules, int count, double discount) {
        this.rules = rules;
        this.count = count;
        this.scores = new Scores(count, discount);
        this.bars = new float[Lanes.strideFor(count)];
        this.bases = new int[count][0];
        this.holders = new Holders(count);
        restart();
    }

    @Override
    public Decision vertex(int lane) {
        return Decision.ofItems(rules.size(), bases[lane]);
    }

    @Override
    public void vertices(int[] support, Lanes into) {
        for (int row = 0; row < support.length; row++) {
            if (holders.count(support[row]) > 0) {
                into.setRow(row, holders.lanes(support[row]));
            }
        }
    }

    @Override
    public Decision mean() {
        int[] items = new int[holders.size()];
        double[] shares = new double[items.length];
        for (int i = 0; i < items.length; i++) {
            items[i] = holders.item(i);
            shares[i] = (double) holders.count(items[i]) / count;
        }
        return Decision.sparse(rules.size(), items, shares);
    }

    @Override
    public Runnable charge(int[] support, Lanes charges, Redraw noise) {
        return () -> {
            if (version != rules.version()) {
                restart();
            }
            admitNewItems();
            float weight = scores.advance(rules.size(), charges.scale());
            for (int row = 0; row < support.length; row++) {
                Kernels.FASTEST.charge(scores.write(support[row]), charges, row, weight);
            }
            int[] changed = support;
            if (noise.count() > 0) {
                redraw(noise, weight / charges.scale());
                // Noise may lower a score, and then any item that has one may get in.
                changed = Arrays.copyOf(noise.coordinates(), noise.count());
            }
            setBars();
            for (int item : changed) {
                contend(item);
            }
        };
    }

    private void redraw(Redraw noise, double unit) {
        double[] change = new double[count];
        for (int i = 0; i < noise.count(); i++) {
            noise.change(i, 0, change);
            float[] score = scores.write(noise.coordinates()[i]);
            for (int lane = 0; lane < count; lane++) {
                score[lane] += (float) (unit * change[lane]);
            }
        }
    }

    /** Finds every basis afresh, since a rule has changed. */
    private void restart() {
        version = rules.version();
        pins = rules.pinned().length;
        admitted = 0;
        holders.clear();
        Arrays.fill(bases, new int[0]);
        extend(rules.pinned());
        admitNewItems();
        setBars();
        for (int item = 0; item < rules.size(); item++) {
            contend(item);
        }
    }

    /** All bases of a matroid have the same room, so a new item fits either every lane or none. */
    private void admitNewItems() {
        if (admitted < rules.size() && bases[0].length < rules.pick()) {
            Selection basis = Selection.of(rules, bases[0]);
            for (int item = admitted; item < rules.size() && !basis.isFull(); item++) {
                if (!rules.isPinned(item)) {
                    basis.offer(item);
                }
            }
            extend(Arrays.copyOfRange(basis.toArray(), bases[0].length, basis.size()));
        }
        admitted = rules.size();
    }

    private void extend(int[] items) {
        int size = bases[0].length;
        for (int lane = 0; lane < count; lane++) {
            bases[lane] = Arrays.copyOf(bases[lane], size + items.length);
            System.arraycopy(items, 0, bases[lane], size, items.length);
            for (int item : items) {
                holders.add(item, lane);
            }
        }
    }

    private void contend(int item) {
        float[] score = scores.read(item);
        float[] held = holders.lanes(item);
        if (!Kernels.FASTEST.beatsBar(score, held, bars) || rules.isRetired(item)) {
            return;
        }
        for (int lane = 0; lane < count; lane++) {
            if (held[lane] == 0 && score[lane] > bars[lane]) {
                exchange(item, lane, score[lane]);
            }
        }
    }

    /** Lets the item replace the lowest-scoring member that it could, if it scores higher. */
    private void exchange(int item, int lane, float score) {
        int[] basis = bases[lane];
        int group = rules.group(item);
        int sameGroup = 0;
        for (int i = 0; group != Rules.NO_GROUP && i < basis.length; i++) {
            sameGroup += rules.group(basis[i]) == group ? 1 : 0;
        }
        int weakest = -1;
        float lowest = score;
        for (int i = pins; i < basis.length; i++) {
            float rival = scores.read(basis[i])[lane];
            if (rival < lowest && (sameGroup < rules.quota(group) || rules.group(basis[i]) == group)) {
                lowest = rival;
                weakest = i;
            }
        }
        if (weakest >= 0) {
            holders.remove(basis[weakest], lane);
            holders.add(item, lane);
            basis[weakest] = item;
        }
        // If every member was a rival, none scores below the lowest, so the bar may rise to it.
        bars[lane] = sameGroup < rules.quota(group) ? lowest : bars[lane];
    }

    private void setBars() {
        Arrays.fill(bars, Float.MAX_VALUE);
        for (int i = 0; i < holders.size(); i++) {
            int item = holders.item(i);
            if (!rules.isPinned(item)) {
                Kernels.FASTEST.lowerBars(scores.read(item), holders.lanes(item), bars);
            }
        }
    }

    @Override
    public void sync(Archive archive) {
        scores.sync(archive);
        pins = archive.sync(pins);
        admitted = archive.sync(admitted);
        version = archive.sync(version);
        archive.require(admitted >= 0 && admitted <= rules.size() && pins >= 0, "its lanes do not fit its items");
        holders.clear();
        for (int lane = 0; lane < count; lane++) {
            bases[lane] = archive.sync(bases[lane]);
            archive.require(bases[lane].length == bases[0].length, "its lanes hold sets of different sizes");
            for (int item : bases[lane]) {
                archive.require(
                        item >= 0 && item < rules.size() && holders.lanes(item)[lane] == 0, "a lane is malformed");
                holders.add(item, lane);
            }
        }
    }
}
