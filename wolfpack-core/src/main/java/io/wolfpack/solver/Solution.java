package io.wolfpack.solver;

import io.wolfpack.Decision;
import io.wolfpack.internal.solver.ActiveSet;
import java.util.List;

/** A feasible point with a certificate of how good it is. Immutable and safe to share between threads. */
public final class Solution {
    /** Why the solver stopped. */
    public enum Status {
        /** The gap is within the tolerance. */
        CONVERGED,
        /** The limit on iterations came first. */
        OUT_OF_ITERATIONS,
        /** The limit on time came first. */
        OUT_OF_TIME,
        /** The callback asked to stop. */
        STOPPED,
        /** No step helps: the tolerance is finer than rounding allows, or the objective is not smooth. */
        STALLED
    }

    private final ActiveSet active;
    private final Decision decision;
    private final Progress last;
    private final Status status;

    Solution(ActiveSet active, Decision decision, Progress last, Status status) {
        this.active = active;
        this.decision = decision;
        this.last = last;
        this.status = status;
    }

    /** Returns the point, which is feasible whatever the status. */
    public Decision decision() {
        return decision;
    }

    /**
     * Returns the feasible points whose mixture is the decision. They are vertices, except for a start that still has
     * weight, the centre of a nuclear ball, and points merged to bound their number.
     */
    public List<Decision> vertices() {
        return active.points();
    }

    /** Returns the weight of each of {@link #vertices()}, in a new array. They are above 0 and sum to 1. */
    public double[] weights() {
        return active.weights();
    }

    /** Returns the objective's value at the point. */
    public double value() {
        return last.value();
    }

    /** Returns the duality gap at the point: no feasible point is better by more than this. */
    public double gap() {
        return last.gap();
    }

    /** Returns the number of steps taken. */
    public int iterations() {
        return last.iteration();
    }

    /** Returns why the solver stopped. */
    public Status status() {
        return status;
    }

    /** Returns whether the gap is within the tolerance. */
    public boolean converged() {
        return status == Status.CONVERGED;
    }

    ActiveSet active() {
        return active;
    }

    @Override
    public String toString() {
        return status + " after " + iterations() + " iterations: value " + value() + ", gap " + gap();
    }
}
