package io.wolfpack.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wolfpack.internal.registry.Learners;
import io.wolfpack.learner.Algorithm;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SlateLimitsTest {
    private static final Map<String, Integer> COSTS = Map.of("a", 1, "b", 1, "c", 1, "d", 1, "e", 1);

    /** Nobody wants two items, so the best slate of any size is the top of e, d, c, b, a. */
    private static final List<Map<String, Integer>> DAY =
            List.of(Map.of("a", 1), Map.of("b", 2), Map.of("c", 4), Map.of("d", 8), Map.of("e", 16));

    static List<String> learners() {
        return Learners.NAMES;
    }

    @ParameterizedTest
    @MethodSource("learners")
    void everyLearnerKeepsNewLimitsAtOnceAndAfterAResume(String learner) throws IOException {
        for (boolean budget : new boolean[] {false, true}) {
            Slate.Builder builder = Slate.pick(3).learner(Algorithm.named(learner));
            Slate slate = (budget ? builder.budget(3, COSTS) : builder).build();
            for (int size : new int[] {3, 1, 4, 2}) {
                if (budget) {
                    slate.setPick(5);
                    slate.setBudget(size, Map.of());
                } else {
                    slate.setPick(size);
                }
                Slate resumed = Slate.load(new ByteArrayInputStream(bytes(slate)));
                for (int round = 0; round < 5; round++) {
                    assertThat(slate.observe(DAY)).isEqualTo(resumed.observe(DAY));
                    assertThat(slate.decide()).hasSize(size).isEqualTo(resumed.decide());
                }
            }
        }
    }

    @Test
    void whatWasLearnedOutlivesAChangeOfLimits() {
        Slate slate = Slate.pick(3).build();
        for (int round = 0; round < 20; round++) {
            slate.observe(DAY);
        }
        slate.setPick(2);
        assertThat(slate.decide()).containsExactly("e", "d");
        slate.setPick(4);
        assertThat(slate.decide()).containsExactly("e", "d", "c", "b");
        slate.setPerGroup(1);
        slate.setGroups(Map.of("e", "top", "d", "top"));
        assertThat(slate.decide()).containsExactly("e", "c", "b", "a");
    }

    @Test
    void limitsThatThePinsBreakChangeNothing() throws IOException {
        Slate slate = Slate.pick(3)
                .budget(3, COSTS)
                .atMostPerGroup(2, Map.of("a", "low", "b", "low"))
                .build();
        slate.pin(List.of("a", "b"));
        byte[] before = bytes(slate);
        assertThatIllegalArgumentException().isThrownBy(() -> slate.setPick(1)).withMessageContaining("picks 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> slate.setPerGroup(1))
                .withMessageContaining("quota of 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> slate.setBudget(4, Map.of("a", 4)))
                .withMessageContaining("budget of 4");
        assertThat(bytes(slate)).isEqualTo(before);
    }

    private static byte[] bytes(Slate slate) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        slate.save(out);
        return out.toByteArray();
    }
}
