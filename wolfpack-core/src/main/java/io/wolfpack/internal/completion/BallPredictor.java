package io.wolfpack.internal.completion;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.internal.Limits;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.ensemble.GuardedLeader;
import io.wolfpack.internal.ensemble.Lineup;
import io.wolfpack.internal.ensemble.Member;
import io.wolfpack.internal.learner.EnsembleLearner;
import io.wolfpack.internal.learner.OnlineLearner;
import io.wolfpack.internal.learner.Settings;
import io.wolfpack.internal.learner.Starter;
import io.wolfpack.internal.matrix.Entries;
import io.wolfpack.internal.matrix.Factors;
import io.wolfpack.internal.matrix.Lanczos;
import io.wolfpack.internal.matrix.NuclearBall;
import io.wolfpack.internal.matrix.SparseMatrix;
import io.wolfpack.internal.registry.Learners;
import io.wolfpack.internal.state.Archive;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Predicts with the matrix that any learner plays in a nuclear ball. */
public final class BallPredictor implements Predictor {
    private static final int SAFE_ORACLES = 8;
    private static final List<Member> MEMBERS = Member.of(new double[] {Member.NEVER, 64, 8}, Member.NEVER);

    private final Entries entries = new Entries();
    private final String name;
    private final OptionalDouble givenRadius;
    private final NuclearBall ball;
    private final OnlineLearner learner;
    private double squares;
    private long count;

    public BallPredictor(String name, Settings settings, OptionalDouble radius) {
        this.name = name;
        givenRadius = radius;
        ball = new NuclearBall(entries, radius.orElse(0));
        Starter leader = (region, kind, own) -> new MatrixLeader(ball, own);
        Starter auto = (region, kind, own) -> ensemble(ball, own);
        learner = new Learners(Map.of(Learners.LEADER, leader, Learners.AUTO, auto), true)
                .start(name, ball, Kind.CONVEX_COST, settings);
    }

    @Override
    public double predict(int row, int column) {
        return NuclearBall.factorsOf(learner.decide()).get(row, column);
    }

    @Override
    public Estimate estimate() {
        return Estimate.of(NuclearBall.factorsOf(learner.decide()));
    }

    @Override
    public double observe(SparseMatrix round) {
        if (name.equals("projected")) {
            NuclearBall.requireProjectable(round.rows(), round.columns());
        }
        requireRoom((long) entries.size() + round.size(), round);
        Decision played = learner.decide();
        int known = entries.size();
        double radius = ball.radius();
        SquaredError error = SquaredError.of(round, entries);
        double moreSquares = squares + Vectors.dot(round.value(), round.value());
        ball.setRadius(radiusFor(entries, moreSquares, count + round.size()));
        try {
            learner.observe(error);
        } catch (IllegalArgumentException e) {
            entries.truncate(known);
            ball.setRadius(radius);
            throw e;
        }
        squares = moreSquares;
        count += round.size();
        return error.value(played);
    }

    @Override
    public Estimate fit(List<SparseMatrix> rounds) {
        Entries met = new Entries();
        EntryMeans means = new EntryMeans();
        double sum = 0;
        long size = 0;
        for (SparseMatrix round : rounds) {
            requireRoom((long) met.size() + round.size(), round);
            means.add(SquaredError.of(round, met), met.size(), 1);
            sum += Vectors.dot(round.value(), round.value());
            size += round.size();
        }
        NuclearBall all = new NuclearBall(met, radiusFor(met, sum, size));
        return Estimate.of(new BallFit(all, means, new Lanczos(Lanczos.Accuracy.ONLINE), Factors.ZERO).solve());
    }

    @Override
    public double radius() {
        return ball.radius();
    }

    @Override
    public SparseMatrix held() {
        return entries.with(new double[entries.size()]);
    }

    @Override
    public Optional<String> following() {
        return learner.following();
    }

    @Override
    public void sync(Archive archive, int rows, int columns, long rounds) {
        entries.sync(archive);
        archive.require(entries.rows() == rows && entries.columns() == columns, "its entries do not fit its ids");
        squares = archive.sync(squares);
        count = archive.sync(count);
        double radius = archive.sync(ball.radius());
        archive.require(
                squares >= 0 && squares < 1e80 && count >= 0 && radius >= 0 && radius < 1e50,
                "its radius is out of range");
        ball.setRadius(givenRadius.orElse(radius));
        learner.sync(archive);
        archive.require(learner.round() == rounds + 1, "its counts of rounds differ");
    }

    /** A smaller field than the standard one, since each member holds numbers for every entry met. */
    private static OnlineLearner ensemble(NuclearBall ball, Settings settings) {
        Lineup<OnlineLearner> lineup = new Lineup<>(MEMBERS, (number, member) -> {
            Settings own = settings.forMember(number, SAFE_ORACLES, member.halfLife());
            return member.isLeader()
                    ? new MatrixLeader(ball, own)
                    : new Blocked(ball, own, Learners.STANDARD.start("meta-fw-no-vr", ball, Kind.CONVEX_COST, own));
        });
        return new EnsembleLearner(ball, Kind.CONVEX_COST, settings, lineup, GuardedLeader::new);
    }

    /**
     * The values so far estimate the whole matrix's Frobenius norm, which is its nuclear norm at rank 1 and at least
     * half of that up to rank 4. The radius never shrinks, so that what a learner holds stays feasible.
     */
    private double radiusFor(Entries met, double sumOfSquares, long values) {
        double frobenius = Math.sqrt(sumOfSquares / Math.max(1, values) * met.rows() * met.columns());
        return givenRadius.orElse(Math.max(ball.radius(), 2 * frobenius));
    }

    private void requireRoom(long entries, SparseMatrix shape) {
        double factors = 8.0 * 4 * NuclearBall.RANK * ((double) shape.rows() + shape.columns());
        Limits.requireRoom(
                (learner instanceof EnsembleLearner ? 120.0 : 80.0) * entries + factors,
                "the entries and factors of this matrix",
                "use the default learner with no radius, which keeps a bounded number of entries,");
    }
}
