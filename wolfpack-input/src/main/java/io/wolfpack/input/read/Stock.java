package io.wolfpack.input.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The columns of a side file that say whether an item is in stock, by a count or by yes and no. */
final class Stock {
    private static final Set<String> NAMES = Role.set("stock instock inventory qty quantity count units available"
            + " availability avail hand onhand left remaining active enabled published status bestand lagerbestand menge"
            + " anzahl verfugbar lieferbar quantite disponible cantidad existencias");
    private static final Set<String> OTHER_THINGS = Role.set("id code no number nr name low min max minimum maximum"
            + " reorder alert threshold incoming committed reserved sold new price cost value policy tracker manage"
            + " managed track tracked tax date backorder backorders review reviews per");
    private static final Set<String> OPPOSITES = Role.set("soldout outofstock unavailable discontinued");
    private static final Set<String> YES =
            Role.set("yes y true t x ja oui si instock available active enabled published"
                    + " publish lowstock limited limitedavailability onbackorder backorder preorder");
    private static final Set<String> NO = Role.set("no n false f nein non outofstock soldout unavailable notavailable"
            + " notinstock notstocked discontinued inactive disabled draft archived");

    private final Table table;

    /** Counts, as for several locations: one above 0 is enough. */
    private final List<Integer> counts = new ArrayList<>();

    /** Yes or no: one no is enough. */
    private final List<Integer> switches = new ArrayList<>();

    Stock(Table table, Sample sample, int item) {
        this.table = table;
        List<Integer> columns = new ArrayList<>(named(table, sample));
        if (table.header().isEmpty()
                && table.width() == 2
                && sample.mostly(1 - item, cell -> cell.matches("-?\\d+") || isAnswer(cell))) {
            columns.add(1 - item);
        }
        columns.remove(Integer.valueOf(item));
        for (int column : columns) {
            boolean asks = name(column).endsWith("?")
                    || isOpposite(name(column))
                    || Role.key(name(column)).matches("instock|active|enabled|published");
            boolean binary = sample.filled(column).stream().allMatch(cell -> cell.matches("-?1|0"));
            (sample.mostly(column, Stock::isCount) && !(asks && binary) ? counts : switches).add(column);
        }
        // What is on hand may be promised to others.
        if (counts.stream().anyMatch(this::saysAvailable)) {
            counts.removeIf(column -> !saysAvailable(column));
        }
    }

    /** Returns the columns that both name and content show to be about stock. */
    static List<Integer> named(Table table, Sample sample) {
        List<Integer> columns = new ArrayList<>();
        for (int column = 0; column < table.header().size() && table.width() > 1; column++) {
            String name = table.header().get(column);
            List<String> words = Role.words(name.replaceFirst("(?<=.)\\(.*", ""));
            boolean fits = !Collections.disjoint(words, NAMES) && Collections.disjoint(words, OTHER_THINGS);
            boolean counted =
                    !words.contains("status") && sample.mostly(column, cell -> isCount(cell) || isAnswer(cell));
            boolean ids =
                    column == 0 && Role.ITEM.best(table.header(), List.of()).equals(List.of(0));
            if ((fits || isOpposite(name)) && !ids && (counted || sample.mostly(column, Stock::isAnswer))) {
                columns.add(column);
            }
        }
        return columns;
    }

    boolean isEmpty() {
        return counts.isEmpty() && switches.isEmpty();
    }

    String describe() {
        return Stream.concat(counts.stream(), switches.stream())
                .map(table::label)
                .collect(Collectors.joining(" and "));
    }

    /** Tells whether the current row's item is in stock. An empty cell says nothing, as for stock that is not tracked. */
    boolean has(Table row) {
        for (int column : switches) {
            if (!Layout.isBlank(row.text(column)) && answer(row, column) == isOpposite(name(column))) {
                return false;
            }
        }
        List<Integer> filled =
                counts.stream().filter(column -> !isUntold(row.text(column))).toList();
        return filled.isEmpty() || filled.stream().anyMatch(column -> answer(row, column));
    }

    private static boolean isUntold(String cell) {
        return Layout.isBlank(cell) && CellErrors.fault(cell) == null;
    }

    private static boolean answer(Table row, int column) {
        String cell = row.text(column);
        if (isAnswer(cell)) {
            return YES.contains(Role.key(cell));
        }
        if (!isCount(cell)) {
            throw row.badCell(column, "is neither a count nor yes or no", "");
        }
        return !cell.startsWith("-") && cell.chars().anyMatch(c -> Character.digit(c, 10) > 0);
    }

    private static boolean isCount(String cell) {
        return Numbers.isNumber(cell.replaceFirst("^>|\\+$", ""));
    }

    private static boolean isAnswer(String cell) {
        return YES.contains(Role.key(cell)) || NO.contains(Role.key(cell));
    }

    private static boolean isOpposite(String name) {
        return OPPOSITES.contains(Role.key(name).replaceFirst("^is", ""));
    }

    private boolean saysAvailable(int column) {
        return Role.words(name(column)).contains("available");
    }

    private String name(int column) {
        return table.header().isEmpty() ? "" : table.header().get(column);
    }
}
