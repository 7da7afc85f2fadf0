package io.wolfpack.input.read;

import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Keeps a state from learning a dated row of costs twice, when one export overlaps the one before. */
public final class CostDates {
    private static final String LAST_DATE = "last date";

    private final Map<String, String> memory;
    private final long learnedUntil;
    private long latest;
    private @Nullable RowDates dates;
    private int column;

    /**
     * Starts a run.
     *
     * @param memory what the state keeps between runs
     * @param again whether to learn again the dates that the memory has seen
     */
    public CostDates(Map<String, String> memory, boolean again) {
        this.memory = memory;
        latest = Long.parseLong(memory.getOrDefault(LAST_DATE, String.valueOf(Dates.NONE)));
        learnedUntil = again ? Dates.NONE : latest;
        // Learning again frees a state that a stray date has blocked.
        latest = again && latest >= new StrayDates().future() ? Dates.NONE : latest;
    }

    /** Turns to the next table. */
    public void begin(Table table) {
        String earlierOrder = order();
        column = column(table);
        dates = column < 0 ? null : new RowDates(table, column, latest, () -> earlierOrder);
    }

    /** Returns the column of dates, or -1. Only written dates count, since a number could be a cost. */
    static int column(Table table) {
        try (Table first = table.again()) {
            return first.nextSound()
                    ? IntStream.range(0, table.width())
                            .filter(each -> !first.isNumber(each) && first.isDate(each))
                            .findFirst()
                            .orElse(-1)
                    : -1;
        }
    }

    /** Records the date of a table's current row, which is a bad row if an earlier run got that far. */
    public void admit(Table table) {
        if (dates == null) {
            return;
        }
        long date = dates.seconds(table);
        if (learnedUntil != Dates.NONE && date <= learnedUntil) {
            throw table.badCell(column, "is no later than the last date learned", "; --force learns it again");
        }
        latest = Math.max(latest, date);
        memory.put(LAST_DATE, String.valueOf(latest));
    }

    /** Returns the order of day and month, if a date needed one. */
    public @Nullable String order() {
        return dates == null ? null : dates.order();
    }
}
