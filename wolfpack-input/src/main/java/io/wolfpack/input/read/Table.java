package io.wolfpack.input.read;

import static io.wolfpack.input.read.InputException.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Any file as a header and a cursor over rows. Titles and empty rows are passed over, and columns count from 0. Every
 * fault is an {@link InputException}. Not safe to share between threads.
 *
 * <pre>{@code
 * try (Table table = Table.open(Input.of(Path.of("edges.csv")), ReadOptions.DEFAULTS)) {
 *     int capacity = table.find("capacity", "cap");
 *     while (table.next()) {
 *         add(table.id(0), table.id(1), capacity < 0 ? 1 : table.number(capacity));
 *     }
 * }
 * }</pre>
 */
public final class Table implements AutoCloseable {
    private static final Set<String> TOTALS = Set.of("total", "totals", "grand total", "sum", "summe", "gesamt");
    private static final int LISTED = 12;

    private final Input input;
    private final ReadOptions options;
    private final Format format;
    private final Layout layout;
    private final List<String> header;
    private final byte[] firstName;
    private final char decimal;
    private final Row row;
    private @Nullable Rows rows;
    private @Nullable DecimalMarks marks;
    private @Nullable Selection selection;
    private boolean ended;

    private Table(
            Input input, ReadOptions options, Format format, Layout layout, List<String> header, byte[] firstName) {
        this.input = input;
        this.options = options;
        this.format = format;
        this.layout = layout;
        this.header = header;
        this.firstName = firstName;
        this.row = new Row(input.name());
        String mark = options.get("decimal");
        this.decimal = mark == null ? Numbers.EITHER : (mark.equals("point") || mark.equals(".") ? '.' : ',');
    }

    /** Opens a table. Of the options, those on dialect count: header, separator, encoding, decimal and sheet. */
    public static Table open(Input input, ReadOptions options) {
        try {
            Format format = Format.of(input, options);
            Layout layout = Layout.of(input.name(), format, options);
            Row row = new Row(input.name());
            List<String> header = new ArrayList<>();
            if (layout.header()) {
                try (Rows rows = format.open()) {
                    skip(rows, row, layout.title() + 1);
                }
                for (int column = 0; column < layout.width(); column++) {
                    header.add(text(row, column, options));
                }
            }
            return new Table(input, options, format, layout, List.copyOf(header), row.copy(0));
        } catch (IOException e) {
            throw Input.unreadable(input.name(), e);
        } catch (OutOfMemoryError e) {
            throw tooLarge(input);
        }
    }

    /** Returns a new cursor before the first row. */
    public Table again() {
        Table again = new Table(input, options, format, layout, header, firstName);
        again.marks = marks;
        again.selection = selection == null ? null : selection.again();
        return again;
    }

    /** Returns the file's name, for messages. */
    public String name() {
        return input.name();
    }

    /** Returns the name of each column, or nothing if the table has no header. */
    public List<String> header() {
        return header;
    }

    public int width() {
        return layout.width();
    }

    /** Returns the first column with one of these names, in any case and spacing, or -1. */
    public int find(String... names) {
        List<String> keys = header.stream().map(Role::key).toList();
        for (String name : names) {
            int column = header.contains(name) || Role.key(name).isEmpty()
                    ? header.indexOf(name)
                    : keys.indexOf(Role.key(name));
            if (column >= 0) {
                return column;
            }
        }
        return -1;
    }

    /** Returns the column that a flag, such as {@code --user}, gave by its name or its number from 1. */
    public int column(String flag, String nameOrNumber) {
        int number = nameOrNumber.matches("\\d{1,9}") ? Integer.parseInt(nameOrNumber) : 0;
        int column = number >= 1 && number <= width() ? number - 1 : find(nameOrNumber);
        if (column < 0) {
            String has = header.isEmpty() ? "it has no header, and " + width() + " columns" : "it has " + list(header);
            throw InputException.in(name(), "no column " + quote(nameOrNumber) + " for " + flag + "; " + has);
        }
        if (number == 0 && header.lastIndexOf(header.get(column)) != column) {
            throw InputException.in(
                    name(), "two columns are named " + quote(nameOrNumber) + "; give " + flag + " a number");
        }
        return column;
    }

    /** Moves to the next row, or returns false at the end. After a bad row's exception, reading can go on. */
    public boolean next() {
        try {
            while (!ended && advance()) {
                int used = row.used();
                if (used > 0 && !isDecoration(used)) {
                    if (used > width()) {
                        throw badRow(
                                "too many cells",
                                "the row has " + used + " cells and the table " + width()
                                        + " columns; a cell that holds the separator needs quotes");
                    }
                    if (selection == null || selection.takes(row)) {
                        checkNotTotal();
                        return true;
                    }
                }
            }
            close();
            return false;
        } catch (IOException e) {
            throw Input.unreadable(name(), e);
        } catch (OutOfMemoryError e) {
            throw tooLarge(input);
        }
    }

    /** Returns the line where the current row starts, from 1. */
    public long line() {
        return row.line;
    }

    public boolean isEmpty(int column) {
        return row.isEmpty(column);
    }

    /** Returns a cell without the blanks around it, and "" past the row's end. */
    public String text(int column) {
        return text(row, column, options);
    }

    /** Returns a cell's text, which must not be empty. */
    public String id(int column) {
        if (row.to(column) - row.from(column) > Limits.ID_BYTES) {
            throw badCell(column, "is longer than the limit of " + Limits.ID_BYTES + " bytes for an id", "");
        }
        String id = text(column);
        if (id.isEmpty()) {
            throw badCell(column, "is empty", "");
        }
        String error = CellErrors.fault(id);
        if (error != null) {
            throw badCell(column, error, "");
        }
        return id;
    }

    /** Tells whether a cell is a number with either decimal mark. */
    public boolean isNumber(int column) {
        return Numbers.isNumber(row.text(column));
    }

    /** Tells whether a cell is a written date, in either order of day and month. */
    public boolean isDate(int column) {
        return Dates.isDate(row.text(column));
    }

    /** Returns a cell's number, which is finite and within 1e30. */
    public double number(int column) {
        double value = numberOrNaN(column);
        if (!(Math.abs(value) <= Limits.MAGNITUDE)) {
            throw badNumber(column, value, "");
        }
        return value;
    }

    /** Returns an exception for the caller to throw, naming the file and the current line. */
    public InputException error(String cause) {
        return InputException.at(name(), line(), cause);
    }

    /** Like {@link #error}, for a fault that {@link SkippedRows} may pass over and count under its reason. */
    public InputException badRow(String reason, String cause) {
        return InputException.badRow(name(), line(), reason, cause);
    }

    /** Returns how many of the file's stored bytes have been read. */
    public long bytesRead() {
        if (ended) {
            return input.size();
        }
        return rows == null ? 0 : Math.min(rows.position(), input.size());
    }

    @Override
    public void close() {
        ended = true;
        row.release();
        try {
            if (rows != null) {
                rows.close();
                rows = null;
            }
        } catch (IOException e) {
            throw Input.unreadable(name(), e);
        }
    }

    /** From now on, this cursor and those made from it see only the rows selected. */
    void select(@Nullable Selection only) {
        selection = only == null ? null : only.again();
    }

    Row row() {
        return row;
    }

    ReadOptions options() {
        return options;
    }

    @Nullable
    Separator separator() {
        return format.separator();
    }

    /** Tells a row that was cut short, in a file whose rows otherwise spell out their empty cells. */
    boolean isShort() {
        return row.count < width() && (!layout.ragged() || separator() == Separator.SPACES);
    }

    /** Tells whether anything follows the header, even a bad row. */
    boolean hasRows() {
        try (Table first = again()) {
            return first.next();
        } catch (InputException e) {
            if (e.reason() == null) {
                throw e;
            }
            return true;
        }
    }

    /** Moves to the next row that is not malformed, for a look ahead that leaves the messages to the real pass. */
    boolean nextSound() {
        while (true) {
            try {
                return next();
            } catch (InputException e) {
                if (e.reason() == null) {
                    throw e;
                }
            }
        }
    }

    double numberOrNaN(int column) {
        if (row.isTyped(column)) {
            double typed = Numbers.quick(row.bytes, row.from(column), row.to(column), '.');
            return Double.isNaN(typed) ? Numbers.plain(row.text(column)) : typed;
        }
        double value = Numbers.quick(row.bytes, row.from(column), row.to(column), decimal);
        return Double.isNaN(value) ? unusualNumber(column) : value;
    }

    private double unusualNumber(int column) {
        char known = decimal != Numbers.EITHER || marks == null || column >= width() ? decimal : marks.known(column);
        double quick = Numbers.quick(row.bytes, row.from(column), row.to(column), known);
        if (!Double.isNaN(quick)) {
            return quick;
        }
        String text = row.text(column);
        if (decimal != Numbers.EITHER) {
            return Numbers.parse(text, decimal);
        }
        double point = Numbers.parse(text, '.');
        // A thousands mark has exactly three digits after it, and xlsx and JSON write none.
        if (!Double.isNaN(point)
                && text.indexOf(',') < 0
                && (separator() == null || !endsInThreeDecimals(Numbers.withoutCurrency(text)))) {
            return point;
        }
        return eitherWay(column, text, point);
    }

    private static boolean endsInThreeDecimals(String number) {
        return number.lastIndexOf('.') == number.length() - 4;
    }

    private double eitherWay(int column, String text, double point) {
        double comma = Numbers.parse(text, ',');
        if (Double.isNaN(point) || Double.isNaN(comma) || point == comma) {
            return Double.isNaN(point) ? comma : point;
        }
        marks = marks == null ? new DecimalMarks(this) : marks;
        char mark = marks.of(column, text);
        if (mark == Numbers.EITHER) {
            throw error(quote(text) + " in " + label(column) + " could have a decimal mark or a thousands mark, and the"
                    + " other numbers do not tell; name the decimal mark with --decimal point or --decimal comma");
        }
        return mark == '.' ? point : comma;
    }

    InputException badNumber(int column, double value, String advice) {
        if (isEmpty(column)) {
            return badCell(column, "is empty", "");
        }
        return Double.isNaN(value)
                ? badCell(column, "is not a number", advice)
                : badCell(column, "is beyond the limit of 1e30", "");
    }

    InputException badCell(int column, String fault, String advice) {
        if (row.text(column).equals(CellErrors.UNCALCULATED)) {
            String reason = label(column) + " " + CellErrors.fault(CellErrors.UNCALCULATED);
            return badRow(reason, reason + "; open the workbook in a spreadsheet program and save it");
        }
        String reason = label(column) + " " + fault;
        return badRow(reason, (isEmpty(column) ? "" : quote(row.text(column)) + " in ") + reason + advice);
    }

    /** Names a column for a message. */
    String label(int column) {
        boolean named = column < header.size() && !header.get(column).isEmpty();
        return "column " + (named ? quote(header.get(column)) : Integer.toString(column + 1));
    }

    static boolean isTotal(String cell) {
        return TOTALS.contains(cell.toLowerCase(Locale.ROOT).replace(":", ""));
    }

    static String list(List<String> names) {
        return names.stream().limit(LISTED).map(InputException::quote).collect(Collectors.joining(", "))
                + (names.size() > LISTED ? " and " + (names.size() - LISTED) + " more" : "");
    }

    private static String text(Row row, int column, ReadOptions options) {
        if (Encodings.isForeign(row.bytes, row.from(column), row.to(column))) {
            throw InputException.at(
                    row.file,
                    row.line,
                    "the text is neither " + (options.get("encoding") == null ? "UTF-8" : options.get("encoding"))
                            + " nor Western European; name its encoding, such as --encoding windows-1251, GBK or Shift_JIS");
        }
        return row.text(column);
    }

    private boolean advance() throws IOException {
        if (rows == null) {
            rows = format.open();
            skip(rows, row, layout.title() + (layout.header() ? 1 : 0));
        }
        return rows.next(row);
    }

    private static void skip(Rows rows, Row row, int filledRows) throws IOException {
        int skipped = 0;
        while (skipped < filledRows && rows.next(row)) {
            skipped += row.used() > 0 ? 1 : 0;
        }
    }

    /** Tells the header again, as joining files leaves it, and the end of a Markdown fence. */
    private boolean isDecoration(int used) {
        if (used == 1 && row.bytes[row.from(0)] == '`') {
            return row.text(0).equals("```");
        }
        if (header.isEmpty() || !(row.holds(0, firstName) || row.bytes[0] == (byte) 0xef)) {
            return false;
        }
        boolean words = false;
        for (int column = 0; column < width(); column++) {
            if (!row.text(column).equals(header.get(column))) {
                return false;
            }
            words |= !isEmpty(column) && !isNumber(column);
        }
        return words && !format.startsWithHeader();
    }

    /** A spreadsheet's totals: the word, then nothing but numbers. A long table's row has an item, and so is none. */
    private void checkNotTotal() {
        int first = row.isEmpty(0) ? 0 : row.bytes[row.from(0)] | 0x20;
        if (width() < 3 || (first != 't' && first != 's' && first != 'g') || row.to(0) - row.from(0) > 12) {
            return;
        }
        if (isTotal(row.text(0))) {
            for (int column = 1; column < width(); column++) {
                if (!isEmpty(column) && !isNumber(column)) {
                    return;
                }
            }
            throw badRow("a row of totals", "this is a row of totals, not data; remove it");
        }
    }

    /** The xlsx and JSON libraries hold a whole cell before its length can be checked. */
    private static InputException tooLarge(Input input) {
        return InputException.in(
                input.name(),
                "memory ran out while reading; give Java a larger heap (JAVA_OPTS=-Xmx8g), or give --no-hindsight, or, if this is xlsx"
                        + " or JSON with huge cells, save it as CSV");
    }
}
