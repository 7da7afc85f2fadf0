package io.wolfpack.input.read;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a spreadsheet leaves in a cell that has no value, in a workbook or in the text saved from one. */
final class CellErrors {
    /** Stands for a formula that was saved without its value. */
    static final String UNCALCULATED = "#UNCALCULATED!";

    /** They are listed, since an id may well be a hashtag. Excel translates them when it saves text. */
    private static final Set<String> ERRORS = Set.of(("#N/A #REF! #VALUE! #DIV/0! #NAME? #NUM! #NULL! #SPILL! #CALC!"
                    + " #FIELD! #BLOCKED! #CONNECT! #BUSY! #UNKNOWN! #GETTING_DATA #ERROR! #NV #BEZUG! #WERT! #ZAHL!"
                    + " #VALEUR! #NOM? #NOMBRE! #N/D #¡REF! #¡VALOR! #¡DIV/0! #¿NOMBRE? #¡NUM! #VALOR! #NOME? #RIF!"
                    + " #VALORE! #N/B #VERW! #WAARDE! #NAAM? #Н/Д #ССЫЛКА! #ЗНАЧ! #ИМЯ?")
            .split(" "));

    private CellErrors() {}

    /** Returns what is wrong with a cell, to follow its column's name, or null if it is no error. */
    static @Nullable String fault(String cell) {
        if (!cell.startsWith("#")) {
            return null;
        }
        if (cell.equals(UNCALCULATED)) {
            return "is a formula with no saved value";
        }
        return ERRORS.contains(cell) ? "is a spreadsheet's error" : null;
    }
}
