package io.wolfpack.internal.objective;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.kernel.LaneBatch;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A weighted sum of objectives. Its support is the union of theirs, or everything if any of them has none. */
public final class WeightedSum implements Objective {
    /** One part of a sum. */
    public record Term(double weight, Objective objective) {}

    private final Kind kind;
    private final List<Term> terms;
    private final int @Nullable [] support;

    /** For each term, where its support lies in this sum's arrays; null if it takes them whole. */
    private final List<int @Nullable []> positions = new ArrayList<>();

    public WeightedSum(Kind kind, List<Term> terms) {
        this.kind = kind;
        this.terms = List.copyOf(terms);
        int[] union = union(terms);
        support = union;
        for (Term term : terms) {
            int[] own = term.objective().support();
            positions.add(own == null || union == null ? own : Vectors.positions(own, union));
        }
    }

    /** Returns the terms of a sum, with inner sums opened, or else the objective itself. */
    public static List<Term> termsOf(Objective objective) {
        if (objective instanceof CountedObjective counted) {
            return termsOf(counted.inner).stream()
                    .map(term -> new Term(term.weight(), new CountedObjective(term.objective(), counted.calls)))
                    .toList();
        }
        if (!(objective instanceof WeightedSum sum)) {
            return List.of(new Term(1, objective));
        }
        return sum.terms.stream()
                .flatMap(outer -> termsOf(outer.objective()).stream()
                        .map(inner -> new Term(outer.weight() * inner.weight(), inner.objective())))
                .toList();
    }

    private static int @Nullable [] union(List<Term> terms) {
        if (terms.stream().anyMatch(term -> term.objective().support() == null)) {
            return null;
        }
        return Vectors.union(terms.stream()
                .map(term -> Objects.requireNonNull(term.objective().support()))
                .toList());
    }

    List<Term> terms() {
        return terms;
    }

    @Override
    public Kind kind() {
        return kind;
    }

    @Override
    public int @Nullable [] support() {
        return support;
    }

    @Override
    public double value(double[] x) {
        double sum = 0;
        for (int t = 0; t < terms.size(); t++) {
            sum += terms.get(t).weight() * terms.get(t).objective().value(Vectors.gather(x, positions.get(t)));
        }
        return sum;
    }

    @Override
    public double value(Decision decision) {
        double sum = 0;
        for (Term term : terms) {
            sum += term.weight() * term.objective().value(decision);
        }
        return sum;
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        addGradients(x, false, 0, gradient);
    }

    @Override
    public void sampleGradient(double[] x, long seed, double[] gradient) {
        addGradients(x, true, seed, gradient);
    }

    @Override
    public boolean hasExactGradient() {
        return terms.stream().allMatch(term -> term.objective().hasExactGradient());
    }

    @Override
    public void gradients(Batch batch) {
        if (!(batch instanceof LaneBatch lanes)) {
            Objective.super.gradients(batch);
            return;
        }
        for (int t = 0; t < terms.size(); t++) {
            lanes.addTerm(t, terms.get(t).weight(), terms.get(t).objective(), positions.get(t));
        }
    }

    private void addGradients(double[] x, boolean sampled, long seed, double[] gradient) {
        double[] part = new double[0];
        for (int t = 0; t < terms.size(); t++) {
            Term term = terms.get(t);
            int[] at = positions.get(t);
            double[] point = Vectors.gather(x, at);
            if (part.length != point.length) {
                part = new double[point.length];
            }
            if (sampled) {
                term.objective().sampleGradient(point, Noise.derive(seed, t), part);
            } else {
                term.objective().gradient(point, part);
            }
            for (int i = 0; i < part.length; i++) {
                gradient[at == null ? i : at[i]] += term.weight() * part[i];
                part[i] = 0;
            }
        }
    }
}
