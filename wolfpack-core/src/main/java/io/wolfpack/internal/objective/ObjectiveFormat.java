package io.wolfpack.internal.objective;

import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.internal.objective.WeightedSum.Term;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.StateException;
import java.util.List;

/** Saves the built-in objectives. One written by a user is code, and cannot be saved. */
public final class ObjectiveFormat {
    /** What to pass when loading. */
    public static final Term BLANK = new Term(0, RowSum.BLANK);

    private static final int DEEPEST = 16;

    private enum Form {
        QUADRATIC,
        ROWS,
        RESTRICTED,
        SUM,
        MINIBATCH
    }

    private ObjectiveFormat() {}

    /** Saves the term and returns it, or returns the stored one. The members of an ensemble store an objective once. */
    public static Term sync(Archive archive, Term term) {
        return sync(archive, term, 0);
    }

    private static Term sync(Archive archive, Term term, int depth) {
        double weight = archive.sync(term.weight());
        archive.require(Double.isFinite(weight), "an objective's weight is not finite");
        Objective stored =
                archive.share(term.objective(), Objective.class, () -> sync(archive, term.objective(), depth));
        return archive.isLoading() ? new Term(weight, stored) : term;
    }

    private static Objective sync(Archive archive, Objective f, int depth) {
        archive.require(depth < DEEPEST, "its objectives are nested too deeply");
        return switch (archive.sync(formOf(f))) {
            case QUADRATIC -> (f instanceof Quadratic q ? q : Quadratic.zero(f.kind(), 0)).sync(archive);
            case ROWS -> ((RowSum) f).sync(archive);
            case RESTRICTED ->
                Restricted.restored(
                        archive.sync(f instanceof Restricted r ? r.support() : new int[0]),
                        sync(archive, f instanceof Restricted r ? r.inner : f, depth + 1));
            case MINIBATCH ->
                new Minibatch(
                        archive.sync(f instanceof Minibatch m ? m.samples : 1),
                        sync(archive, f instanceof Minibatch m ? m.inner : f, depth + 1));
            case SUM -> {
                Kind kind = archive.sync(f.kind());
                List<Term> terms = f instanceof WeightedSum sum ? sum.terms() : List.of();
                yield new WeightedSum(kind, archive.sync(terms, BLANK, term -> sync(archive, term, depth + 1)));
            }
        };
    }

    private static Form formOf(Objective f) {
        if (f instanceof Quadratic) {
            return Form.QUADRATIC;
        } else if (f instanceof RowSum) {
            return Form.ROWS;
        } else if (f instanceof Restricted) {
            return Form.RESTRICTED;
        } else if (f instanceof WeightedSum) {
            return Form.SUM;
        } else if (f instanceof Minibatch) {
            return Form.MINIBATCH;
        }
        throw new StateException("the leader holds an objective that is not built in, so it cannot be saved");
    }
}
