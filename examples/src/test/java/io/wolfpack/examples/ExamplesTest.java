package io.wolfpack.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Each example is small enough that its right answer can be worked out by hand. */
class ExamplesTest {
    @Test
    void isotonicRegressionPoolsTheTwoRatesThatAreOutOfOrder() {
        assertThat(run(OwnRegion::main))
                .containsExactly("offline, converged: 0.1 0.5 0.5 0.9", "online: 0.1 0.5 0.5 0.9");
    }

    @Test
    void theSetFunctionGetsTheHeaviestSpanningTree() {
        assertThat(run(OwnSetFunction::main)).containsExactly("links to run: [0, 1, 4]");
    }

    @Test
    void theCutMeetsItsGuarantee() {
        assertThat(Double.parseDouble(run(OnlineCut::main).get(0).split(" ")[5]))
                .isBetween(1 / Math.E, 1.0);
    }

    @Test
    void logisticRegressionFindsThePlantedFeatures() {
        assertThat(run(SparseLogisticRegression::main))
                .containsExactly("feature 3 for", "feature 41 against", "feature 77 for");
    }

    @Test
    void theAssignmentIsTheQuickest() {
        assertThat(run(OnlineAssignment::main))
                .containsExactly("worker 0 takes job 1", "worker 1 takes job 0", "worker 2 takes job 2");
    }

    @Test
    void theBudgetEqualizesTheReturnsOnMoney() {
        assertThat(run(LinearConstraints::main)).containsExactly("gradient right: true", "spend 5.00 and 2.00");
    }

    /** At 3, search still returns 0.12 a unit; radio at 6 returns 0.06, and print 0.01. */
    @Test
    void theBudgetFillsTheBestChannelAndKeepsTheContract() {
        assertThat(run(BudgetAllocation::main))
                .containsExactly("offline: search 3, print 1, radio 6", "online: search 3, print 1, radio 6");
    }

    @Test
    void theFrontPageSettlesOnTheBestPair() {
        assertThat(run(FrontPage::main)).last().isIn("[Alien, Amelie]", "[Amelie, Alien]");
    }

    private static List<String> run(Consumer<String[]> main) {
        PrintStream console = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try {
            main.accept(new String[0]);
        } finally {
            System.setOut(console);
        }
        return printed.toString(StandardCharsets.UTF_8).lines().toList();
    }
}
