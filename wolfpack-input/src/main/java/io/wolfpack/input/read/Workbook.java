package io.wolfpack.input.read;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An xlsx file. Dates become ISO text, and formulas the values saved with them. The parts are walked here, since the
 * light libraries misread escapes, phonetic runs and Strict files, and the heavy one takes seconds to start.
 */
final class Workbook {
    private static final int STRING_BYTES = 24;

    private record Link(String type, String part) {}

    private final String name;
    private final Path file;
    private final List<Sheet> sheets = new ArrayList<>();
    private List<NumberStyle> styles = List.of();
    private @Nullable String stringsPart;
    private boolean from1904;
    private boolean neverCalculated;

    /** Soft, since a run may hold thousands of workbooks that it has read or has yet to. */
    private SoftReference<List<byte[]>> strings = new SoftReference<>(null);

    private Workbook(String name, Path file) {
        this.name = name;
        this.file = file;
    }

    /** Returns the wanted sheet, or else the only one with a table. */
    static Format sheet(Input input, @Nullable String wanted) throws IOException {
        Workbook book = new Workbook(input.name(), input.file());
        try (Zip zip = new Zip(book.name, book.file)) {
            book.readIndex(zip);
        }
        List<Sheet> fitting = wanted == null
                ? book.withData()
                : book.sheets.stream()
                        .filter(sheet -> wanted.equalsIgnoreCase(sheet.title))
                        .toList();
        if (fitting.size() == 1) {
            return fitting.get(0);
        }
        int number = wanted != null && wanted.matches("\\d{1,6}") ? Integer.parseInt(wanted) : 0;
        if (number >= 1 && number <= book.sheets.size()) {
            return book.sheets.get(number - 1);
        }
        if (wanted == null && fitting.isEmpty()) {
            throw InputException.in(input.name(), "is empty");
        }
        List<String> titles = book.sheets.stream().map(sheet -> sheet.title).toList();
        throw InputException.in(input.name(), "has the sheets " + Table.list(titles) + "; choose one with --sheet");
    }

    private void readIndex(Zip zip) throws IOException {
        String main = mainPart(zip);
        Map<String, Link> links = links(zip, main);
        try (XmlPart xml = new XmlPart(zip, main)) {
            while (xml.nextWithin(0)) {
                from1904 |= xml.is("workbookPr") && xml.isSet("date1904");
                neverCalculated |= xml.is("calcPr") && xml.isSet("fullCalcOnLoad");
                Link link = xml.is("sheet") ? links.get(xml.attribute("id")) : null;
                if (link != null) {
                    boolean hidden = xml.attribute("state").matches("hidden|veryHidden");
                    sheets.add(new Sheet(XmlPart.unescape(xml.attribute("name")), link.part, hidden));
                }
            }
        }
        stringsPart = partOfType(zip, links, "sharedStrings");
        String stylesPart = partOfType(zip, links, "styles");
        if (stylesPart != null) {
            try (XmlPart xml = new XmlPart(zip, stylesPart)) {
                styles = NumberStyle.read(xml);
            }
        }
    }

    private String mainPart(Zip zip) throws IOException {
        if (zip.find("mimetype") != null) {
            throw InputException.in(name, "is an OpenDocument file, such as ods; save it as xlsx or CSV");
        }
        if (zip.find("[Content_Types].xml") == null) {
            throw InputException.in(name, "is a zip archive inside another archive; unpack it first");
        }
        String main = partOfType(zip, links(zip, ""), "officeDocument");
        if (main == null || main.matches("(word|ppt)/.*")) {
            throw InputException.in(name, "is an Office document but no workbook; save the table as xlsx or CSV");
        }
        if (main.endsWith(".bin")) {
            throw InputException.in(name, "is a binary workbook (xlsb); save it as xlsx or CSV");
        }
        return main;
    }

    /** Returns the parts that one part refers to, by id. */
    private static Map<String, Link> links(Zip zip, String part) throws IOException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        Map<String, Link> links = new LinkedHashMap<>();
        try (XmlPart xml = new XmlPart(zip, folder + "_rels/" + part.substring(folder.length()) + ".rels")) {
            while (xml.seek("Relationship")) {
                String target = xml.attribute("Target");
                String path = target.startsWith("/") ? target.substring(1) : folder + target;
                links.put(
                        xml.attribute("Id"),
                        new Link(xml.attribute("Type"), path.replaceAll("[^/]+/\\.\\./|\\./", "")));
            }
        }
        return links;
    }

    private static @Nullable String partOfType(Zip zip, Map<String, Link> links, String type) {
        return links.values().stream()
                .filter(link -> link.type.endsWith("/" + type) && zip.find(link.part) != null)
                .map(Link::part)
                .findFirst()
                .orElse(null);
    }

    private List<byte[]> strings(Zip zip) throws IOException {
        List<byte[]> all = strings.get();
        if (all != null || stringsPart == null) {
            return all == null ? List.of() : all;
        }
        all = new ArrayList<>();
        try (XmlPart xml = new XmlPart(zip, stringsPart)) {
            for (long held = 0; xml.seek("si"); ) {
                byte[] text = xml.richText().getBytes(StandardCharsets.UTF_8);
                all.add(text);
                held += STRING_BYTES + text.length;
                if (held > Limits.heldBytes() / 2) {
                    throw InputException.in(name, "holds more text than fits in memory; save it as CSV");
                }
            }
        }
        strings = new SoftReference<>(all);
        return all;
    }

    /** Returns the visible sheets that hold a table, or else those that hold anything, such as a list. */
    private List<Sheet> withData() throws IOException {
        List<Sheet> found = new ArrayList<>();
        for (int width = 2; width > 0 && found.isEmpty(); width--) {
            for (Sheet sheet : sheets) {
                if (!sheet.hidden && sheet.hasRowOf(width)) {
                    found.add(sheet);
                }
            }
        }
        return found;
    }

    private final class Sheet implements Format {
        final String title;
        final String part;
        final boolean hidden;

        Sheet(String title, String part, boolean hidden) {
            this.title = title;
            this.part = part;
            this.hidden = hidden;
        }

        @Override
        public Rows open() throws IOException {
            Zip zip = new Zip(name, file);
            try {
                return new SheetRows(zip, strings(zip), new XmlPart(zip, part));
            } catch (IOException | RuntimeException e) {
                zip.close();
                throw e;
            }
        }

        boolean hasRowOf(int width) throws IOException {
            Row row = new Row(name);
            try (Rows rows = open()) {
                while (rows.next(row)) {
                    if (IntStream.range(0, row.count)
                                    .filter(cell -> !row.isEmpty(cell))
                                    .count()
                            >= width) {
                        return true;
                    }
                }
            }
            return false;
        }
    }

    private final class SheetRows implements Rows {
        private final Zip zip;
        private final List<byte[]> shared;
        private final XmlPart xml;
        private long line;

        SheetRows(Zip zip, List<byte[]> shared, XmlPart xml) {
            this.zip = zip;
            this.shared = shared;
            this.xml = xml;
        }

        @Override
        public boolean next(Row row) throws IOException {
            if (!xml.seek("row")) {
                return false;
            }
            try {
                String number = xml.attribute("r");
                line = number.isEmpty() ? line + 1 : Long.parseLong(number);
                row.clear(line);
                for (int depth = xml.depth(); xml.nextWithin(depth); ) {
                    if (xml.is("c")) {
                        readCell(row);
                    }
                }
                return true;
            } catch (NumberFormatException | IndexOutOfBoundsException e) {
                throw InputException.at(name, line, "a cell is damaged; save the workbook again, or as CSV");
            }
        }

        private void readCell(Row row) throws IOException {
            for (int column = column(xml.attribute("r")); row.count < column; ) {
                row.addCell(0, 0);
            }
            String type = xml.attribute("t");
            String style = xml.attribute("s");
            String value = null;
            boolean formula = false;
            for (int depth = xml.depth(); xml.nextWithin(depth); ) {
                if (xml.is("is")) {
                    value = xml.richText();
                    type = "inlineStr";
                } else if (xml.is("v")) {
                    value = xml.text();
                } else {
                    formula |= xml.is("f");
                }
            }
            if (formula && isUnsaved(type, value)) {
                row.addCell(CellErrors.UNCALCULATED);
            } else if (value == null || value.isEmpty()) {
                row.addCell(0, 0);
            } else {
                add(row, type, style.isEmpty() ? 0 : Integer.parseInt(style), value);
            }
        }

        /** Some libraries save 0 for every formula, and ask the spreadsheet to calculate when it opens the file. */
        private boolean isUnsaved(String type, @Nullable String value) {
            return value == null || (value.isEmpty() ? !type.equals("str") : neverCalculated && value.equals("0"));
        }

        private void add(Row row, String type, int style, String value) {
            switch (type) {
                case "s" -> row.addCell(shared.get(Integer.parseInt(value.strip())));
                case "b" -> row.addCell(String.valueOf(value.matches("1|true")));
                case "e" -> row.addCell(CellErrors.fault(value) == null ? "#VALUE!" : value);
                case "str" -> row.addCell(XmlPart.unescape(value));
                case "inlineStr", "d" -> row.addCell(value);
                default -> (style < styles.size() ? styles.get(style) : NumberStyle.GENERAL).add(row, value, from1904);
            }
        }

        /** Returns the column of a place such as AB12, from 0, or -1 if the cell names none. */
        private static int column(String place) {
            int column = 0;
            for (int i = 0; i < Math.min(place.length(), 4) && place.charAt(i) >= 'A'; i++) {
                column = 26 * column + (place.charAt(i) & 0x1f);
            }
            return column - 1;
        }

        @Override
        public long position() {
            return xml.position();
        }

        @Override
        public void close() throws IOException {
            try (zip) {
                xml.close();
            }
        }
    }
}
