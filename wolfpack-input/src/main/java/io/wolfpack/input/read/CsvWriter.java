package io.wolfpack.input.read;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;

/** Writes CSV in which no cell runs as a formula when a spreadsheet opens it. */
public final class CsvWriter implements Closeable {
    private final de.siegmar.fastcsv.writer.CsvWriter out;

    /** Takes over a writer, and closes it when closed. */
    public CsvWriter(Writer out) {
        this.out = de.siegmar.fastcsv.writer.CsvWriter.builder()
                .lineDelimiter(de.siegmar.fastcsv.writer.LineDelimiter.LF)
                .quoteStrategy(new de.siegmar.fastcsv.writer.QuoteStrategy() {
                    /** A spreadsheet set to another separator would start a new cell there. */
                    @Override
                    public boolean quoteValue(int line, int field, String value) {
                        return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
                    }
                })
                .build(out);
    }

    /** Writes a row of texts and numbers. */
    public void row(Object... cells) throws IOException {
        try {
            out.writeRecord(
                    Arrays.stream(cells).map(cell -> inert(cell.toString())).toList());
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** An apostrophe in front makes a cell text. A number such as -5 needs none. */
    private static String inert(String cell) {
        String start = cell.stripLeading();
        boolean formula = !start.isEmpty() && "=+-@\uff1d\uff0b\uff0d\uff20".indexOf(start.charAt(0)) >= 0;
        return formula && Double.isNaN(Numbers.plain(cell)) ? "'" + cell : cell;
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
