package io.wolfpack.input.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Workbooks spelled out part by part, in the Strict namespaces, as libraries will not write them. */
class WorkbookTest {
    private static final String NAMES = "http://purl.oclc.org/ooxml/";
    private static final String MAIN = " xmlns='" + NAMES + "spreadsheetml/main'";
    private static final String TEA = "<c t='inlineStr'><is><t>tea</t></is></c>";

    private static String link(String type, String target) {
        return "<Relationship Id='%s' Type='%sofficeDocument/relationships/%s' Target='%s'/>"
                .formatted(type, NAMES, type, target);
    }

    /** A header of item and value above one row. A part named "none" is one that the workbook lacks. */
    private static Input book(String settings, String part, String content, String cells) throws IOException {
        String header = (TEA.replace("tea", "item") + TEA.replace("tea", "value"));
        return Input.of(
                "book.xlsx",
                Cells.zip(
                        "[Content_Types].xml",
                        "<Types/>",
                        "_rels/.rels",
                        "<R>" + link("officeDocument", "/xl/book.xml") + "</R>",
                        "xl/_rels/book.xml.rels",
                        "<R>" + link("worksheet", "../xl/s.xml") + link(part, "Part.xml") + "</R>",
                        "xl/book.xml",
                        "<workbook" + MAIN + " xmlns:r='r'><sheets><sheet name='S' r:id='worksheet'/></sheets>"
                                + settings + "</workbook>",
                        "xl/part.xml",
                        "<part" + MAIN + ">" + content + "</part>",
                        "xl/s.xml",
                        "<worksheet" + MAIN + "><sheetData><row>" + header + "</row><row>" + cells
                                + "</row></sheetData></worksheet>"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '^', textBlock = """
            43 => _-* #,##0.00\\ _D_M_-;\\-* #,##0.00\\ _D_M_- => 44620.5
            164 => #,##0 "days";[Red]0 => 44620.5
            164 => 0.0*d => 44620.5
            164 => [$-409]d\\-mmm;@ => 2026-03-01T12:00:00
            164 => yyyy-mm-dd hh:mm:ss.000 => 2026-03-01T12:00:00
            14 => ^^ => 2026-03-01T12:00:00
            31 => ^^ => 2026-03-01T12:00:00
            57 => ^^ => 2026-03-01T12:00:00
            44 => ^^ => 44620.5
            """)
    void formatsTellDatesFromMoney(int id, String code, String expected) throws IOException {
        String styles =
                (code.isEmpty() ? "" : "<numFmts><numFmt numFmtId='" + id + "' formatCode='" + code + "'/></numFmts>")
                        + "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf/><xf numFmtId='" + id
                        + "'/></cellXfs>";
        Input book = book("<workbookPr date1904='true'/>", "styles", styles, TEA + "<c s='1'><v>44620.5</v></c>");
        assertThat(Cells.of(book, "")).isEqualTo("[item, value][tea, " + expected + "]");
    }

    @Test
    void stringsLoseEscapesAndPhoneticRuns() throws IOException {
        String strings = "<si><r><t>緑</t></r><r><rPr><b/></rPr><t>茶_x000D_</t></r><rPh><t>リョクチャ</t></rPh></si>"
                + "<si><t>a_x005F_x000D_&amp;</t></si>";
        assertThat(Cells.of(book("", "sharedStrings", strings, "<c t='s'><v>0</v></c><c t='s'><v>1</v></c>"), ""))
                .isEqualTo("[item, value][緑茶, a_x000D_&]");
    }

    @Test
    void isoDatesAndStoredNumbersNeedNoStyles() throws IOException {
        assertThat(Cells.of(book("", "none", "", "<c r='B2' s='1' t='d'><v>2026-03-01</v></c>"), ""))
                .isEqualTo("[item, value][, 2026-03-01]");
        assertThat(value(book("", "none", "", TEA + "<c s='3'><f>9/8</f><v>1.125</v></c>")))
                .isEqualTo(1.125);
    }

    @Test
    void formulasNeedTheirValues() throws IOException {
        for (String saved : new String[] {"", "<v/>", "<v>0</v>"}) {
            Input book = book("<calcPr fullCalcOnLoad='1'/>", "none", "", TEA + "<c><f>2+3</f>" + saved + "</c>");
            assertThatThrownBy(() -> value(book)).hasMessageContainingAll("line 2", "formula with no saved value");
        }
        assertThat(value(book("", "none", "", TEA + "<c><f>2-2</f><v>0</v></c>")))
                .isZero();
        assertThat(Cells.of(book("", "none", "", TEA + "<c t='str'><f>\"\"</f><v></v></c>"), ""))
                .endsWith("[tea, ]");
    }

    private static double value(Input book) {
        try (Table table = Table.open(book, Samples.options("decimal=comma"))) {
            table.next();
            return table.number(1);
        }
    }
}
