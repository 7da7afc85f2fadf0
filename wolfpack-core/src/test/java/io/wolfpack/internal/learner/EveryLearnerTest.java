package io.wolfpack.internal.learner;

import io.wolfpack.Kind;
import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Nested;

/** Holds each learner to the contract. */
class EveryLearnerTest {

    @Nested
    class OneShot extends LearnerContract {
        OneShot() {
            super("one-shot");
        }

        @Override
        Set<Sequence> claims() {
            return EnumSet.of(Sequence.OFFSET, Sequence.INTERIOR_OPTIMUM);
        }
    }

    @Nested
    class OneShotNoVr extends LearnerContract {
        OneShotNoVr() {
            super("one-shot-no-vr");
        }

        @Override
        Set<Sequence> claims() {
            return EnumSet.of(Sequence.OFFSET, Sequence.INTERIOR_OPTIMUM);
        }
    }

    @Nested
    class Momentum extends LearnerContract {
        Momentum() {
            super("recursive-momentum");
        }

        @Override
        Set<Sequence> claims() {
            return EnumSet.of(Sequence.OFFSET, Sequence.INTERIOR_OPTIMUM);
        }
    }

    @Nested
    class Regularized extends LearnerContract {
        Regularized() {
            super("regularized-fw");
        }

        /** Its average regret falls only as T^(-1/4), since the regularizer holds it near its first point. */
        @Override
        double regretLeft() {
            return 0.9;
        }
    }

    @Nested
    class Projected extends LearnerContract {
        Projected() {
            super("projected");
        }

        @Override
        Set<Sequence> claims() {
            return EnumSet.allOf(Sequence.class);
        }
    }

    @Nested
    class Greedy extends LearnerContract {
        Greedy() {
            super("online-greedy", Kind.MONOTONE_REWARD);
        }
    }

    @Nested
    class Meta extends LearnerContract {
        Meta() {
            super("meta-fw");
        }

        @Override
        Set<Sequence> claims() {
            return EnumSet.of(Sequence.OFFSET, Sequence.CHANGE_OF_SCALE, Sequence.REACTING_ADVERSARY);
        }
    }

    @Nested
    class MetaNoVr extends LearnerContract {
        MetaNoVr() {
            super("meta-fw-no-vr");
        }

        @Override
        Set<Sequence> claims() {
            return EnumSet.of(Sequence.OFFSET, Sequence.CHANGE_OF_SCALE, Sequence.REACTING_ADVERSARY);
        }
    }

    @Nested
    class Popular extends LearnerContract {
        Popular() {
            super("popular", Kind.MONOTONE_REWARD);
        }
    }

    @Nested
    class GenericLeader extends LearnerContract {
        GenericLeader() {
            super("leader");
        }

        @Override
        Set<Sequence> claims() {
            return EnumSet.of(Sequence.OFFSET, Sequence.INTERIOR_OPTIMUM);
        }
    }

    @Nested
    class Lazy extends LearnerContract {
        Lazy() {
            super("lazy-gradient");
        }

        @Override
        Set<Sequence> claims() {
            return EnumSet.allOf(Sequence.class);
        }
    }

    @Nested
    class Auto extends LearnerContract {
        Auto() {
            super("auto");
        }

        @Override
        Set<Sequence> claims() {
            return EnumSet.allOf(Sequence.class);
        }
    }
}
