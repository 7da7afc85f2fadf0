package io.wolfpack.input.read;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** Finds the columns that suit a role. Names rank them, and content rules out those that only sound right. */
final class Candidates {
    private static final Set<String> NO_REWARD = Role.set("propensity probability prob predicted risk fraud tax vat"
            + " discount shipping freight refund refunded returned fee tip stock inventory");
    private static final Set<String> QUANTITY = Role.set("quantity qty");
    private static final Set<String> HAPPENED =
            Role.set("created order ordered placed purchase purchased sale event transaction invoice");
    private static final Set<String> ORDER_NAMES = Role.set("name number reference");
    private static final Set<String> NAMES = Role.set("name title");

    /** Fewer rows than this may agree by chance. */
    private static final int EVIDENCE = 5;

    private final List<String> header;
    private final Sample sample;

    Candidates(List<String> header, Sample sample) {
        this.header = header;
        this.sample = sample;
    }

    /** Returns the best of the columns not taken: none, one, or several that only the user can choose between. */
    List<Integer> best(Role role, Collection<Integer> taken) {
        int[] ranks = new int[header.size()];
        List<Integer> columns = new ArrayList<>();
        for (int column = 0; column < ranks.length; column++) {
            ranks[column] = taken.contains(column) ? 0 : rank(role, column);
            if (ranks[column] > 0) {
                columns.add(column);
            }
        }
        switch (role) {
            case USER -> prefer(columns, column -> filled(column) > 0 || onlyOrdersAreFilled(columns));
            case ITEM -> siftItems(columns);
            case VALUE -> siftValues(columns);
            case TIME -> siftTimes(columns);
            case ORDER -> columns.removeIf(column -> 2 * filled(column) < sample.rows());
            default -> {}
        }
        keepMost(columns, column -> ranks[column]);
        if (role == Role.VALUE) {
            prefer(columns, column -> !has(column, "total"));
        } else {
            keepMost(columns, this::filled);
        }
        boolean same = role == Role.ORDER || columns.stream().allMatch(other -> isSame(role, columns.get(0), other));
        prefer(columns, column -> !same || has(column, "sku"));
        return same && !columns.isEmpty() ? List.of(columns.get(0)) : columns;
    }

    /** Returns the column that spells out an item's name, or -1. */
    int nameOfItem(Collection<Integer> taken) {
        for (int column = 0; column < header.size(); column++) {
            List<String> words = Role.words(header.get(column));
            if (!taken.contains(column)
                    && words.size() > 1
                    && NAMES.contains(words.get(words.size() - 1))
                    && Role.ITEM.rank(header.get(column)) > 0
                    && !Role.ITEM.isLoose(header.get(column))) {
                return column;
            }
        }
        return -1;
    }

    /** Returns the column with the time of day that a column of bare dates lacks, or -1. */
    int clockOf(int dates) {
        for (int column = 0; column < header.size(); column++) {
            if (Role.words(header.get(column)).stream().anyMatch(word -> word.matches("time|zeit|uhrzeit|heure|hora"))
                    && sample.mostly(column, cell -> cell.matches("\\d\\d?:\\d\\d.*"))
                    && sample.mostly(dates, cell -> Dates.isDate(cell + " 00:00") && !cell.contains(":"))) {
                return column;
            }
        }
        return -1;
    }

    /** Returns the columns of text that are no dates, as answers to propose when no name fits. */
    List<Integer> anyIds(Collection<Integer> taken) {
        List<Integer> columns = new ArrayList<>();
        for (int column = 0; column < header.size(); column++) {
            boolean numbered = Role.words(header.get(column)).contains("id");
            if (!taken.contains(column)
                    && Role.USER.rank(header.get(column)) == 0
                    && (sample.rows() < EVIDENCE || sample.repeats(column) < filled(column) - 1)
                    && sample.mostly(column, cell -> !Dates.isDate(cell) && (numbered || !Numbers.isNumber(cell)))) {
                columns.add(column);
            }
        }
        return columns;
    }

    private int rank(Role role, int column) {
        String name = header.get(column);
        int rank = role.rank(name);
        List<String> words = Role.words(name);
        boolean compound = role.fit(name) <= 1;
        return switch (role) {
            case VALUE ->
                compound && !Collections.disjoint(words, NO_REWARD)
                        ? 0
                        : rank + (compound && rank > 0 && !Collections.disjoint(words, QUANTITY) ? 1 : 0);
            case TIME -> {
                boolean possible = rank > 0 || sample.mostly(column, Dates::isDate);
                yield compound && possible ? (Collections.disjoint(words, HAPPENED) ? 1 : 3) + Math.min(rank, 1) : rank;
            }
            case ORDER -> rank == 0 && ORDER_NAMES.contains(Role.key(name)) && holdsOrderNumbers(column) ? 1 : rank;
            case ITEM -> compound && rank > 0 && words.contains("sku") ? rank + 2 : rank;
            default -> rank;
        };
    }

    /** Such as #1001, with the lines of each together. */
    private boolean holdsOrderNumbers(int column) {
        Set<String> seen = new HashSet<>();
        String last = "";
        for (String cell : sample.cells(column)) {
            if (!cell.equals(last) && !seen.add(cell)) {
                return false;
            }
            last = cell;
        }
        return sample.mostly(column, cell -> cell.matches("\\S*\\d\\S*"));
    }

    /** An empty user falls back to the order anyway, and a later file may fill it. */
    private boolean onlyOrdersAreFilled(List<Integer> columns) {
        return columns.stream().allMatch(column -> filled(column) == 0 || Role.ORDER.rank(header.get(column)) > 0);
    }

    private void siftItems(List<Integer> columns) {
        if (columns.size() > 1) {
            keepFuller(columns, 0.5);
            List<Integer> all = List.copyOf(columns);
            prefer(columns, column -> all.stream().noneMatch(rival -> namesLines(column, rival)));
            if (columns.size() < all.size()) {
                prefer(columns, column -> has(column, "sku"));
            }
        }
    }

    /** A line's own number never repeats, or counts from 1 in each order whatever the line holds. */
    private boolean namesLines(int column, int rival) {
        if (sample.repeats(column) == 0) {
            // A first night may be too short to repeat anything, and the state keeps what it guesses.
            if (has(column, "item")
                    && has(column, "id")
                    && !has(column, "product")
                    && has(rival, "product")
                    && has(rival, "id")) {
                return true;
            }
            return sample.repeats(rival) >= (Role.ITEM.isLoose(header.get(rival)) ? 10 * EVIDENCE : 2);
        }
        double last = 0;
        for (String cell : sample.cells(column)) {
            double number = Numbers.plain(cell);
            if (number != 1 && number != last + 1) {
                return false;
            }
            last = number;
        }
        return !sample.determines(column, rival);
    }

    /** Beside a quantity, a weight is the parcel's and a count says the same again. */
    private void siftValues(List<Integer> columns) {
        columns.removeIf(column -> !isValue(column));
        if (columns.stream().anyMatch(column -> has(column, "quantity") || has(column, "qty"))) {
            columns.removeIf(column -> Role.key(header.get(column)).matches("weight|count"));
        }
    }

    private boolean has(int column, String word) {
        return Role.words(header.get(column)).contains(word);
    }

    /** Text under a plain name such as "rating" is a fault to report, and no reason to count rows instead. */
    private boolean isValue(int column) {
        if (filled(column) == 0) {
            return sample.cells(column).stream().anyMatch(cell -> !cell.isEmpty()) && isPlainValue(column);
        }
        return isPlainValue(column)
                || sample.mostly(column, cell -> Numbers.isNumber(cell) || !Double.isNaN(Numbers.truth(cell)));
    }

    private boolean isPlainValue(int column) {
        return Role.VALUE.fit(header.get(column)) > 1;
    }

    private void siftTimes(List<Integer> columns) {
        if (columns.size() > 1) {
            prefer(columns, column -> sample.mostly(column, cell -> Numbers.isNumber(cell) || Dates.isDate(cell)));
            keepFuller(columns, 0.9);
        }
    }

    /** Tells two columns between which the choice makes no difference. */
    private boolean isSame(Role role, int column, int other) {
        if (column == other || sample.rows() < EVIDENCE) {
            return column == other;
        }
        return (role == Role.USER || role == Role.ITEM)
                ? sample.determines(column, other) && sample.determines(other, column)
                : sample.cells(column).equals(sample.cells(other));
    }

    private int filled(int column) {
        return sample.filled(column).size();
    }

    private void keepFuller(List<Integer> columns, double share) {
        int most = columns.stream().mapToInt(this::filled).max().orElse(0);
        columns.removeIf(column -> filled(column) < share * most);
    }

    private static void keepMost(List<Integer> columns, IntUnaryOperator score) {
        if (columns.size() > 1) {
            int most = columns.stream().mapToInt(score::applyAsInt).max().orElseThrow();
            columns.removeIf(column -> score.applyAsInt(column) < most);
        }
    }

    /** Keeps the columns that pass, if any does. */
    private static void prefer(List<Integer> columns, IntPredicate test) {
        if (columns.size() > 1) {
            List<Integer> passing = columns.stream().filter(test::test).toList();
            columns.retainAll(passing.isEmpty() ? List.copyOf(columns) : passing);
        }
    }
}
