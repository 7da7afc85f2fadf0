package io.wolfpack.internal.completion;

import io.wolfpack.internal.Limits;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.ensemble.AdaHedge;
import io.wolfpack.internal.ensemble.Ensemble;
import io.wolfpack.internal.ensemble.Lineup;
import io.wolfpack.internal.ensemble.Member;
import io.wolfpack.internal.matrix.Factors;
import io.wolfpack.internal.matrix.SparseMatrix;
import io.wolfpack.internal.state.Archive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * {@code auto} when no radius is given: leaders with means at three half-lives, hedged by their errors on each round
 * before they learn it. They share a window of the latest entries and keep older ones as sums for each row and column,
 * so memory depends on the shape of the matrix and not on the rounds.
 */
public final class RatingsEnsemble implements Predictor {
    private static final int RANK = 32;
    private static final int WINDOW = 1 << 21;

    private final int capacity;
    private final Window window = new Window();
    private final Pace pace = new Pace();

    /** Those that forget have fewer values to go on, which support fewer factors. */
    private final Ensemble<RatingsLeader> ensemble = new Ensemble<>(
            new Lineup<>(
                    Member.of("leader", Member.NEVER, 64, 8),
                    (number, member) ->
                            new RatingsLeader(member.halfLife() == Member.NEVER ? RANK : RANK / 2, member.halfLife())),
            AdaHedge::new);

    private final List<RatingsLeader> members = ensemble.members();
    private double[] shares = ensemble.combiner().shares().orElseThrow();
    private double least;
    private double most;

    public RatingsEnsemble() {
        this(WINDOW);
    }

    RatingsEnsemble(int capacity) {
        this.capacity = capacity;
    }

    @Override
    public double predict(int row, int column) {
        double sum = 0;
        for (int m = 0; m < shares.length; m++) {
            sum += shares[m] * members.get(m).predict(row, column);
        }
        return inRange(sum);
    }

    @Override
    public Estimate estimate() {
        SparseMatrix shape = window.entries();
        double mean = 0;
        double[] ofRow = new double[shape.rows()];
        double[] ofColumn = new double[shape.columns()];
        List<Factors> parts = new ArrayList<>();
        for (int m = 0; m < shares.length; m++) {
            Estimate part = members.get(m).estimate();
            mean += shares[m] * part.mean();
            Vectors.addTo(shares[m], part.ofRow(), ofRow);
            Vectors.addTo(shares[m], part.ofColumn(), ofColumn);
            parts.add(part.lowRank());
        }
        return new Estimate(mean, ofRow, ofColumn, Factors.sum(shares, parts), least, most);
    }

    @Override
    public double observe(SparseMatrix round) {
        if (round.size() == 0) {
            return 0;
        }
        requireRoom(round);
        double error = 0;
        double[] errors = new double[shares.length];
        for (int e = 0; e < round.size(); e++) {
            double value = round.value()[e];
            double mixed = 0;
            for (int m = 0; m < shares.length; m++) {
                double prediction = members.get(m).predict(round.row()[e], round.column()[e]);
                errors[m] += (prediction - value) * (prediction - value);
                mixed += shares[m] * prediction;
            }
            error += (inRange(mixed) - value) * (inRange(mixed) - value);
        }
        ensemble.combiner().score(0, errors);
        shares = ensemble.combiner().shares().orElseThrow();
        learn(round, members);
        return error;
    }

    @Override
    public Estimate fit(List<SparseMatrix> rounds) {
        RatingsEnsemble all = new RatingsEnsemble(capacity);
        List<RatingsLeader> patient = all.members.subList(0, 1);
        for (SparseMatrix round : rounds) {
            if (round.size() > 0) {
                all.requireRoom(round);
                all.learn(round, patient);
            }
        }
        for (int pass = 0; pass < RANK / 4 && all.window.entries().size() > 0; pass++) {
            patient.get(0).pass(all.window, 0);
        }
        Estimate fit = patient.get(0).estimate();
        return new Estimate(fit.mean(), fit.ofRow(), fit.ofColumn(), fit.lowRank(), all.least, all.most);
    }

    @Override
    public double radius() {
        return estimate().lowRank().weight();
    }

    @Override
    public SparseMatrix held() {
        return window.entries();
    }

    @Override
    public Optional<String> following() {
        return ensemble.following();
    }

    @Override
    public void sync(Archive archive, int rows, int columns, long rounds) {
        window.sync(archive, rows, columns);
        pace.sync(archive);
        List<RatingsLeader> stored = ensemble.sync(archive);
        shares = ensemble.combiner().shares().orElseThrow();
        least = archive.sync(least);
        most = archive.sync(most);
        archive.require(Limits.isUsable(least) && Limits.isUsable(most) && least <= most, "it has no valid range");
        stored.forEach(member -> member.sync(archive, rows, columns));
    }

    private void learn(SparseMatrix round, List<RatingsLeader> learners) {
        var range = Arrays.stream(round.value()).summaryStatistics();
        boolean first = window.entries().size() == 0;
        least = first ? range.getMin() : Math.min(least, range.getMin());
        most = first ? range.getMax() : Math.max(most, range.getMax());
        learners.forEach(member -> member.absorb(round, window));
        window.add(round);
        int size = window.entries().size();
        int passes = pace.passes(round.size(), size);
        int leaving = passes > 0 && size > capacity ? size - capacity + capacity / 8 : 0;
        for (RatingsLeader member : learners) {
            for (int pass = 1; pass <= passes; pass++) {
                member.pass(window, pass == passes ? leaving : 0);
            }
        }
        if (leaving > 0) {
            window.dropOldest(leaving);
        }
    }

    private double inRange(double prediction) {
        return Math.max(least, Math.min(most, prediction));
    }

    private void requireRoom(SparseMatrix round) {
        double entries = (double) window.entries().size() + round.size();
        int numbers = members.stream().mapToInt(member -> member.rank() + 1).sum();
        double perLine = numbers * (entries > capacity * 0.75 ? 34.0 : 18.0);
        Limits.requireRoom(
                perLine * ((double) round.rows() + round.columns()) + 48 * entries,
                "the factors of " + round.rows() + " users and " + round.columns() + " items",
                "use fewer users and items");
    }
}
