package io.wolfpack.internal.slate;

import io.wolfpack.internal.submodular.UserModel;
import io.wolfpack.internal.submodular.Utilities;
import io.wolfpack.internal.submodular.UtilityObjective;
import java.util.List;

/**
 * A round in the user's ids.
 *
 * @param ids every item named in the round, in rising order; the utilities number items by their place here
 */
public record Round(List<String> ids, Utilities utilities) {

    /** Returns the round's function, with its items admitted to the catalogue. */
    UtilityObjective objective(UserModel model, Catalogue catalogue) {
        if (utilities.largest() > model.largestValue()) {
            throw new IllegalArgumentException("item '" + ids.get(utilities.itemOfLargest()) + "' has the value "
                    + utilities.largest() + ", but for coverage a value is a chance from 0 to 1");
        }
        return new UtilityObjective(utilities, catalogue.admit(ids), model);
    }
}
