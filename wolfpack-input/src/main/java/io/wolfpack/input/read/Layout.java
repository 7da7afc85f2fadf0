package io.wolfpack.input.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Where a table starts and whether it has a header, judged from its first rows. In doubt a row is data, since bad data
 * gets a message and a dropped row gets none.
 *
 * @param title how many rows that are not empty stand above the table
 * @param ragged whether rows usually leave out their empty cells at the end
 */
record Layout(int title, boolean header, int width, boolean ragged) {
    private static final int SAMPLE_ROWS = 60;
    private static final int SAMPLE_CELLS = 16;
    private static final int TITLE_ROWS = 30;
    private static final Set<String> NO_VALUE =
            Set.of("", "na", "n/a", "#n/a", "nan", "null", "none", "-", "?", "inf", "-inf", "infinity");

    private enum Kind {
        BLANK,
        TEXT,
        NUMBER_OR_DATE
    }

    private record Line(int count, int used, List<String> cells, List<Kind> kinds) {
        Kind kind(int cell) {
            return cell < kinds.size() ? kinds.get(cell) : Kind.BLANK;
        }

        long filled() {
            return kinds.size() - countOf(Kind.BLANK);
        }

        long countOf(Kind kind) {
            return kinds.stream().filter(kind::equals).count();
        }
    }

    static Layout of(String file, Format format, ReadOptions options) throws IOException {
        List<Line> lines = sample(file, format);
        if (lines.isEmpty()) {
            throw InputException.in(file, "is empty");
        }
        if (format.startsWithHeader()) {
            return new Layout(0, true, lines.get(0).used, true);
        }
        int usual = usualCount(lines);
        int title = 0;
        while (title < Math.min(TITLE_ROWS, lines.size() - 1) && isTitle(lines, title, usual, options)) {
            title++;
        }
        String told = options.get("header");
        boolean header = told == null ? isHeader(lines, title, options) : told.equals("true");
        return measure(file, format, lines.subList(title, lines.size()), title, header);
    }

    private static Layout measure(String file, Format format, List<Line> table, int title, boolean header)
            throws IOException {
        boolean delimited = format.separator() != null;
        int count = header ? table.get(0).count : usualCount(table);
        int width = header ? table.get(0).used : 0;
        for (Line line : table) {
            width = Math.max(width, line.count <= count || !delimited ? line.used : 0);
        }
        int full = width;
        boolean ragged =
                !delimited || table.stream().filter(line -> line.count < full).count() > 1;
        if (!header && (width < count || ragged)) {
            width = widest(file, format, title, ragged ? Limits.COLUMNS : count);
        }
        return new Layout(title, header, width, ragged);
    }

    private static List<Line> sample(String file, Format format) throws IOException {
        List<Line> lines = new ArrayList<>();
        Row row = new Row(file);
        try (Rows rows = format.open()) {
            while (lines.size() < SAMPLE_ROWS && rows.next(row)) {
                List<String> cells = new ArrayList<>();
                for (int cell = 0; cell < Math.min(row.used(), SAMPLE_CELLS); cell++) {
                    cells.add(
                            Encodings.decode(row.bytes, row.from(cell), Math.min(row.to(cell), row.from(cell) + 200)));
                }
                if (!cells.isEmpty()) {
                    lines.add(new Line(
                            row.count,
                            row.used(),
                            cells,
                            cells.stream().map(Layout::kind).toList()));
                }
            }
        } catch (InputException e) {
            // A fault below the first rows is reported when reading comes to it.
            if (lines.isEmpty()) {
                throw e;
            }
        }
        return lines;
    }

    /** Tells an empty cell, or a usual mark for one. */
    static boolean isBlank(String cell) {
        return NO_VALUE.contains(cell.toLowerCase(Locale.ROOT)) || CellErrors.fault(cell) != null;
    }

    private static Kind kind(String cell) {
        if (isBlank(cell)) {
            return Kind.BLANK;
        }
        return Numbers.isNumber(cell) || Dates.isDate(cell) ? Kind.NUMBER_OR_DATE : Kind.TEXT;
    }

    /** Returns the commonest number of cells. A row of one cell weighs little, as it is likely a title. */
    private static int usualCount(List<Line> lines) {
        Map<Integer, Integer> weights = new HashMap<>();
        int usual = 0;
        for (Line line : lines) {
            int weight = weights.merge(line.count, line.count == 1 ? 1 : 4, Integer::sum);
            if (weight > weights.getOrDefault(usual, 0)) {
                usual = line.count;
            }
        }
        return usual;
    }

    private static int widest(String file, Format format, int title, int most) throws IOException {
        int widest = 1;
        Row row = new Row(file);
        try (Rows rows = format.open()) {
            for (long seen = 0; widest < most && rows.next(row); seen += row.used() > 0 ? 1 : 0) {
                widest = seen >= title && row.used() <= most ? Math.max(widest, row.used()) : widest;
            }
        }
        return widest;
    }

    /** A title is a comment, or lone text, or a row with few cells that has a fuller header below it. */
    private static boolean isTitle(List<Line> lines, int at, int usual, ReadOptions options) {
        Line line = lines.get(at);
        String first = line.cells.get(0);
        if (first.startsWith("sep=") || first.startsWith("```")) {
            return true;
        }
        if (first.equals("#") ? line.count != usual : first.startsWith("# ") && !isHeader(lines, at, options)) {
            return true;
        }
        if (line.used == 1 && line.kind(0) == Kind.TEXT && isLoneTitle(lines, at, usual)) {
            return true;
        }
        if (line.countOf(Kind.TEXT) == 0 || "false".equals(options.get("header"))) {
            return false;
        }
        return hasFullerHeaderBelow(lines, at, options);
    }

    private static boolean isLoneTitle(List<Line> lines, int at, int usual) {
        Line line = lines.get(at);
        List<Line> below = lines.subList(at + 1, lines.size());
        if (usual > 1) {
            return line.count == 1 || (usual > 2 && holdsValues(below, 0));
        }
        return !Role.headsIds(line.cells.get(0))
                && Role.headsIds(below.get(0).cells.get(0));
    }

    private static boolean hasFullerHeaderBelow(List<Line> lines, int at, ReadOptions options) {
        long ownNames = names(lines.get(at), options);
        long filled = lines.get(at).filled();
        for (int below = at + 1; below < Math.min(TITLE_ROWS, lines.size() - 1) && filled < SAMPLE_CELLS; below++) {
            Line line = lines.get(below);
            if (line.filled() >= filled && line.countOf(Kind.TEXT) > 0) {
                long names = names(line, options);
                // Unfamiliar names count only well above the rows so far: they could be a row of bad values.
                boolean fuller = names >= 2 ? names > ownNames : line.filled() > filled && filled <= 2 && ownNames < 2;
                if (fuller && isHeader(lines, below, options)) {
                    return true;
                }
            }
            filled = Math.max(filled, line.filled());
        }
        return false;
    }

    private static boolean isHeader(List<Line> lines, int at, ReadOptions options) {
        Line line = lines.get(at);
        List<Line> below = lines.subList(at + 1, lines.size());
        int labels = 0;
        int values = 0;
        boolean recurs = false;
        for (int cell = 0; cell < line.cells.size(); cell++) {
            if (line.kind(cell) == Kind.NUMBER_OR_DATE) {
                values++;
            } else if (line.kind(cell) == Kind.TEXT) {
                labels += holdsValues(below, cell) && !line.cells.get(cell).equals(options.get("missing")) ? 1 : 0;
                recurs |= recurs(line, below, cell);
            }
        }
        long names = names(line, options);
        if (values == 0
                && (names >= 2
                        || (!recurs
                                && (names == 1 || hasLooseNames(line))
                                && line.cells.stream().anyMatch(Role::headsIds)))) {
            return true;
        }
        if (recurs) {
            return false;
        }
        return labels > values || (options.wide() && namesItems(line, labels, below));
    }

    /** A pivot table heads its columns with ids, which may well be numbers. */
    private static boolean namesItems(Line line, int labels, List<Line> below) {
        boolean indexed = below.size() > 1
                && below.stream().noneMatch(other -> other.cells.get(0).isEmpty());
        String first = line.cells.get(0);
        List<String> rest = line.cells.subList(1, line.cells.size());
        boolean corner = Role.isUsual(first) || (first.isEmpty() && indexed);
        boolean ids = rest.stream().noneMatch(cell -> cell.isEmpty() || cell.matches("-?\\d*[.,]\\d+|-\\d+"));
        return (corner || labels > 1)
                && rest.size() > 1
                && ids
                && Set.copyOf(rest).size() == rest.size();
    }

    /** Tells names such as "Title" and "Variant SKU", which one by one could be data. */
    private static boolean hasLooseNames(Line line) {
        return line.cells.stream().anyMatch(name -> Role.ITEM.fit(name) > 0) && line.countOf(Kind.TEXT) > 1;
    }

    private static long names(Line line, ReadOptions options) {
        List<String> asked = new ArrayList<>();
        for (Role role : Role.values()) {
            String name = options.flags().getOrDefault(role.word(), options.get(role.word() + "-column"));
            if (name != null && !Numbers.isNumber(name)) {
                asked.add(Role.key(name));
            }
        }
        long names = 0;
        for (int cell = 0; cell < line.cells.size(); cell++) {
            String name = line.cells.get(cell);
            if (line.kind(cell) == Kind.TEXT) {
                names += asked.contains(Role.key(name)) ? 2 : (Role.isUsual(name) ? 1 : 0);
            }
        }
        return names;
    }

    private static boolean holdsValues(List<Line> lines, int cell) {
        int balance = 0;
        for (Line line : lines) {
            if (line.kind(cell) != Kind.BLANK) {
                balance += line.kind(cell) == Kind.TEXT ? -1 : 1;
            }
        }
        return balance > 0;
    }

    /** A name does not turn up in its own column, unless the whole header is repeated. */
    private static boolean recurs(Line line, List<Line> below, int cell) {
        for (Line other : below) {
            if (other.kind(cell) == Kind.TEXT
                    && other.cells.get(cell).equals(line.cells.get(cell))
                    && !other.cells.equals(line.cells)) {
                return true;
            }
        }
        return false;
    }
}
