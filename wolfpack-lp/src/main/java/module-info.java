import org.jspecify.annotations.NullMarked;

/** Regions given by linear constraints. */
@NullMarked
module io.wolfpack.lp {
    requires transitive io.wolfpack;
    requires static transitive org.jspecify;

    exports io.wolfpack.lp;
}
