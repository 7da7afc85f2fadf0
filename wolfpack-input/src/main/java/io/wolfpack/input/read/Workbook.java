package io.wolfpack.input.read;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx file. Dates become ISO text, and formulas the values saved with them. */
final class Workbook implements Format {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");
    private static final Pattern DATE_PARTS = Pattern.compile("[dyDY]");

    /** A whole id keeps every digit; a fraction keeps those a spreadsheet shows, so that 0.1 + 0.2 is 0.3. */
    private static final MathContext SHOWN = new MathContext(15);

    private final Input input;
    private final File file;
    private final int sheet;

    private Workbook(Input input, File file, int sheet) {
        this.input = input;
        this.file = file;
        this.sheet = sheet;
    }

    static Format of(Input input, @Nullable String wanted) throws IOException {
        File file = input.file().toFile();
        checkSizes(input.name(), file);
        try (ReadableWorkbook book = new ReadableWorkbook(file)) {
            List<Sheet> sheets = book.getSheets().toList();
            List<Sheet> fitting = wanted == null
                    ? withData(sheets)
                    : sheets.stream()
                            .filter(each -> wanted.equalsIgnoreCase(each.getName()))
                            .toList();
            if (fitting.size() == 1) {
                return new Workbook(input, file, fitting.get(0).getIndex());
            }
            int number = wanted != null && wanted.matches("\\d{1,6}") ? Integer.parseInt(wanted) : 0;
            if (number >= 1 && number <= sheets.size()) {
                return new Workbook(input, file, number - 1);
            }
            if (wanted == null && fitting.isEmpty()) {
                throw InputException.in(input.name(), "is empty");
            }
            List<String> names = sheets.stream().map(Sheet::getName).toList();
            throw InputException.in(input.name(), "has the sheets " + Table.list(names) + "; choose one with --sheet");
        } catch (RuntimeException e) {
            throw damaged(input, e);
        }
    }

    /** Returns the visible sheets that hold a table, or else those that hold anything, such as a list. */
    private static List<Sheet> withData(List<Sheet> sheets) {
        List<Sheet> tables = sheets.stream().filter(sheet -> hasRows(sheet, 2)).toList();
        return tables.isEmpty()
                ? sheets.stream().filter(sheet -> hasRows(sheet, 1)).toList()
                : tables;
    }

    private static boolean hasRows(Sheet sheet, int width) {
        try (var rows = sheet.openStream()) {
            return sheet.getVisibility() == SheetVisibility.VISIBLE
                    && rows.anyMatch(row ->
                            row.stream().filter(cell -> !text(cell).isBlank()).count() >= width);
        } catch (IOException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    /** Unpacks everything once, since the sizes an archive declares need not be true. */
    private static void checkSizes(String name, File file) throws IOException {
        try (ZipFile zip = new ZipFile(file)) {
            if (zip.getEntry("[Content_Types].xml") == null) {
                throw InputException.in(name, "is a zip archive but not xlsx; unpack it, or save it as xlsx or CSV");
            }
            byte[] buffer = new byte[1 << 16];
            long unpacked = 0;
            long held = 0;
            for (ZipEntry entry : Collections.list(zip.entries())) {
                boolean isHeld = entry.getName().matches("(?i).*(sharedStrings|styles|workbook)\\.xml");
                try (InputStream in = zip.getInputStream(entry)) {
                    for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
                        unpacked += count;
                        held += isHeld ? count : 0;
                        Limits.checkUnpacked(name, file.length(), unpacked);
                        if (held > Limits.heldBytes() / 3) {
                            throw InputException.in(name, "holds more text than fits in memory; save it as CSV");
                        }
                    }
                }
            }
        }
    }

    /** The library reports a malformed workbook by whatever unchecked exception its parsing runs into. */
    private static InputException damaged(Input input, RuntimeException e) {
        return e instanceof InputException clear
                ? clear
                : InputException.in(input.name(), "is not a readable xlsx file; save it again, or as CSV");
    }

    @Override
    public Rows open() throws IOException {
        try {
            return new SheetRows(new ReadableWorkbook(file, new ReadingOptions(true, true)));
        } catch (RuntimeException e) {
            throw damaged(input, e);
        }
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null || cell.getValue() == null) {
            return cell == null ? "" : Objects.toString(cell.getRawValue(), "");
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getValue().toString();
        }
        String format = Objects.toString(cell.getDataFormatString(), "");
        if (Math.abs(number.scale()) > 400) {
            return number.toString();
        }
        if (isDate(cell, format)) {
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(cell.asDate());
        }
        BigDecimal exact = number.stripTrailingZeros();
        if (exact.scale() > 0) {
            return exact.round(SHOWN).stripTrailingZeros().toPlainString();
        }
        String digits = exact.toPlainString();
        boolean padded = format.length() > digits.length() && exact.signum() >= 0 && format.matches("0+");
        return padded ? format.substring(digits.length()) + digits : digits;
    }

    private static boolean isDate(Cell cell, String format) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        return (id >= 14 && id <= 17)
                || id == 22
                || (id > 22
                        && DATE_PARTS
                                .matcher(LITERALS.matcher(format).replaceAll(""))
                                .find());
    }

    private final class SheetRows implements Rows {
        private final ReadableWorkbook book;
        private @Nullable Iterator<org.dhatim.fastexcel.reader.Row> rows;

        SheetRows(ReadableWorkbook book) {
            this.book = book;
        }

        @Override
        public boolean next(Row row) throws IOException {
            try {
                if (rows == null) {
                    rows = book.getSheet(sheet).orElseThrow().openStream().iterator();
                }
                if (!rows.hasNext()) {
                    return false;
                }
                var cells = rows.next();
                row.clear(cells.getRowNum());
                for (Cell cell : cells) {
                    if (cell != null && cell.getValue() instanceof BigDecimal && Numbers.isNumber(text(cell))) {
                        row.addNumber(text(cell));
                    } else {
                        row.addCell(text(cell));
                    }
                }
                return true;
            } catch (RuntimeException e) {
                throw damaged(input, e);
            }
        }

        @Override
        public long position() {
            return 0;
        }

        @Override
        public void close() throws IOException {
            book.close();
        }
    }
}
