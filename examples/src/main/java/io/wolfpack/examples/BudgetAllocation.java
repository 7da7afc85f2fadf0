package io.wolfpack.examples;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Learner;
import io.wolfpack.Region;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.objective.Objectives;
import io.wolfpack.region.Regions;
import io.wolfpack.solver.FrankWolfe;
import io.wolfpack.solver.Solution;
import java.util.Locale;

/** Spends a budget of 10 on three channels to reach the most customers: once, and then day by day. */
public final class BudgetAllocation {
    private BudgetAllocation() {}

    public static void main(String[] args) {
        // Print has a contract for at least 1, and search sells at most 3.
        Region plans = Regions.budget(10, new double[] {0, 1, 0}, new double[] {3, 10, 10});
        // For each customer, the chance that a unit of search, print or radio reaches them.
        double[][] chances = {{0.3, 0, 0}, {0, 0.01, 0}, {0, 0, 0.2}};

        Solution best = FrankWolfe.blendedPairwise().solve(Objectives.reach(Kind.CONCAVE_REWARD, chances), plans);
        print("offline", best.decision());

        // Each day one of the customers turns up.
        Learner learner = Algorithm.auto().start(plans, Kind.CONCAVE_REWARD);
        for (int day = 0; day < 600; day++) {
            learner.observe(Objectives.reach(Kind.CONCAVE_REWARD, new double[][] {chances[day % 3]}));
        }
        print("online", learner.decide());
    }

    private static void print(String how, Decision plan) {
        System.out.printf(
                Locale.ROOT, "%s: search %.0f, print %.0f, radio %.0f%n", how, plan.get(0), plan.get(1), plan.get(2));
    }
}
