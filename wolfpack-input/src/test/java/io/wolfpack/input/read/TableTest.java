package io.wolfpack.input.read;

import static io.wolfpack.input.read.Samples.file;
import static io.wolfpack.input.read.Samples.options;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableTest {
    private static List<Double> numbers(String text, String flags) {
        try (Table table = Table.open(file(text), options(flags))) {
            List<Double> numbers = new ArrayList<>();
            while (table.next()) {
                numbers.add(table.number(1));
            }
            return numbers;
        }
    }

    /** A tilde stands for a line break. */
    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '^', textBlock = """
            1,2~3,4 => [][1, 2][3, 4]
            1,1,1 => [][1, 1, 1]
            1;4,5~2;3,5 => [][1, 4,5][2, 3,5]
            1 2 4,5~2 3 3,5 => [][1, 2, 4,5][2, 3, 3,5]
            a,x|y~b,z|w => [][a, x|y][b, z|w]
            a,b~0,1 => [a, b][0, 1]
            price~1.5~2 => [price][1.5][2]
            source,sink,3~source,a,2 => [][source, sink, 3][source, a, 2]
            source,a~a,sink => [][source, a][a, sink]
            u1,tea,four~u1,jam,3~u2,jam,4 => [][u1, tea, four][u1, jam, 3][u2, jam, 4]
            85123A,3~22423,4~22424,5 => [][85123A, 3][22423, 4][22424, 5]
            Report,,~Made:,2026-03-01,~a,b,c~1,2,3 => [a, b, c][1, 2, 3]
            Made:,2026-03-01~item,cost~tea,2 => [item, cost][tea, 2]
            Details,,Values~user,item,rating~u,i,1 => [user, item, rating][u, i, 1]
            sep=;~a,b;c~1;2 => [a,b, c][1, 2]
            item,cost~a,1~item,cost~b,2 => [item, cost][a, 1][b, 2]
            1::"Heroes" (1977)::Rock~2::Low::Rock => [][1, "Heroes" (1977), Rock][2, Low, Rock]
            1,2,~3,4,~5,6,7 => [][1, 2, ][3, 4, ][5, 6, 7]
            {"a":1,"b":{"c":"x"}}~~{"d":null,"a":2.50} => [a, b.c, d][1, x, ][2.50, , ]
            // export~{"a":1} => [a][1]
            Report,,~1,2,3~4,5,6 => [][1, 2, 3][4, 5, 6]
            book,media~film,media => [][book, media][film, media]
            [~{"a":1},~{"a":2}~] => [a][1][2]
            """)
    void findsTheTable(String text, String expected) {
        assertThat(Cells.of(file(text.replace('~', '\n')), "")).isEqualTo(expected);
    }

    @Test
    void rowsLongerThanTheSampleAreStillSplit() {
        String row = "1;".repeat(Separator.SAMPLE_BYTES) + "1\n";
        assertThat(Table.open(file("Title\n" + row + row), ReadOptions.DEFAULTS).width())
                .isEqualTo(Separator.SAMPLE_BYTES + 1);
    }

    @Test
    void flagsOverruleDetection() {
        assertThat(Cells.of(file("1,2\n3,4"), "header")).isEqualTo("[1, 2][3, 4]");
        assertThat(Cells.of(file("a,b\n3,4"), "header=false")).isEqualTo("[][a, b][3, 4]");
        assertThat(Cells.of(file("a,x|y\nb,z|w"), "separator=pipe")).isEqualTo("[][a,x, y][b,z, w]");
    }

    @Test
    void theWholeColumnSettlesTheDecimalMark() {
        String open = "a\t1,234\n".repeat(300);
        assertThat(numbers(open + "b\t2,5", "").get(0)).isEqualTo(1.234);
        assertThat(numbers(open + "b\t2.5", "").get(0)).isEqualTo(1234);
        assertThat(numbers(open, "decimal=point").get(0)).isEqualTo(1234);
        assertThat(numbers("a,1.234\n", "")).containsExactly(1.234);
        assertThatThrownBy(() -> numbers(open, "")).hasMessageContainingAll("line 1", "1,234", "--decimal");
        assertThatThrownBy(() -> numbers("a;1.234\n", "")).hasMessageContaining("--decimal");
    }

    @Test
    void otherCodePagesAreAskedForAndNotGuessed() {
        Input russian = Input.of("ru.csv", "item,cost\nчайник,2\n".getBytes(Charset.forName("windows-1251")));
        assertThatThrownBy(() -> Cells.of(russian, "")).hasMessageContainingAll("ru.csv, line 2", "--encoding");
        Input western = Input.of("fr.csv", "item,cost\nété,1\n€€€,2".getBytes(Charset.forName("windows-1252")));
        assertThat(Cells.of(western, "")).isEqualTo("[item, cost][été, 1][€€€, 2]");
        assertThat(Cells.of(russian, "encoding=windows-1251")).isEqualTo("[item, cost][чайник, 2]");
    }

    @Test
    void linesAreCountedThroughQuotes() {
        assertThatThrownBy(() -> numbers("item,cost\r\n\"a\r\nb\",1\r\n\r\nc,x\r\n", ""))
                .hasMessage("shop.csv, line 5: \"x\" in column \"cost\" is not a number");
        assertThatThrownBy(() -> numbers("item,cost\na,1\n\"b,1\nc,2\n\"d\",3\n", ""))
                .hasMessageContainingAll("line 3", "quote");
    }

    @Test
    void workbooksKeepIdsAndDates() throws IOException {
        Input book = workbook("Sales");
        assertThat(Cells.of(book, "")).isEqualTo("[item, value, date][007, 0.3, 2026-03-01T08:26:00][7, 1.234, ]");
        Input two = workbook("Sales", "Returns");
        assertThatThrownBy(() -> Cells.of(two, "")).hasMessageContainingAll("Returns", "--sheet");
        assertThat(Cells.of(two, "sheet=returns")).isEqualTo(Cells.of(book, "")).isEqualTo(Cells.of(two, "sheet=2"));
    }

    private static Input workbook(String... sheets) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
            for (String name : sheets) {
                Worksheet sheet = book.newWorksheet(name);
                sheet.value(0, 0, "March");
                sheet.value(2, 0, "item");
                sheet.value(2, 1, "value");
                sheet.value(2, 2, "date");
                sheet.value(3, 0, 7);
                sheet.style(3, 0).format("000").set();
                sheet.value(3, 1, 0.1 + 0.2);
                sheet.value(3, 2, LocalDateTime.of(2026, 3, 1, 8, 26));
                sheet.style(3, 2).format("dd/mm/yyyy hh:mm").set();
                sheet.value(4, 0, 7);
                sheet.value(4, 1, 1.234);
            }
            book.newWorksheet("Notes").value(0, 0, "Exported by the shop");
        }
        return Input.of("book.xlsx", bytes.toByteArray());
    }

    @Test
    void limitsAreRefusedByName() throws IOException {
        assertThatThrownBy(() -> Cells.of(file("x".repeat(Limits.ROW_BYTES + 2)), ""))
                .hasMessageContaining("16 MB");
        assertThatThrownBy(() -> Cells.of(file("1,".repeat(Limits.COLUMNS) + "1"), ""))
                .hasMessageContaining("500000");
        assertThatThrownBy(() -> Cells.of(file("{\"a\":".repeat(1_000)), "")).hasMessageContaining("nesting");
        assertThatThrownBy(() -> numbers("a,1e31", "")).hasMessageContaining("1e30");
        byte[] member = Samples.gzip(new byte[1 << 24]);
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        for (int copy = 0; copy < 100; copy++) {
            bomb.write(member);
        }
        assertThatThrownBy(Input.of("bomb.gz", bomb.toByteArray())::hash).hasMessageContainingAll("bomb.gz", "unpacks");
    }

    @Test
    void unusableFilesAreNamed() throws IOException {
        assertThatThrownBy(() -> Input.of(Path.of("absent.csv"))).hasMessage("absent.csv: no such file");
        assertThatThrownBy(() -> Cells.of(file(" \n\n"), "")).hasMessage("shop.csv: is empty");
        byte[] packed = Samples.gzip("1,2\n".repeat(50).getBytes(UTF_8));
        assertThatThrownBy(() -> Cells.of(Input.of("cut.gz", Arrays.copyOf(packed, packed.length - 9)), ""))
                .hasMessageContaining("cut.gz: is damaged");
    }

    @Test
    void theHashIsOfTheContent() throws IOException {
        String abc = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
        assertThat(Input.of("a.gz", Samples.gzip("abc".getBytes(UTF_8))).hash()).isEqualTo(abc);
        byte[] large = "abc\n".repeat(1_500_000).getBytes(UTF_8);
        assertThat(Input.of("pipe", new ByteArrayInputStream(large)).hash())
                .isEqualTo(Input.of("b", large).hash());
    }

    @Test
    void sideFilesNeedNoHeader() {
        SideFiles side = new SideFiles(ReadOptions.DEFAULTS, List.of(), note -> {});
        assertThat(side.groups(file("tea,drink\njam,food")).shared())
                .containsExactly(entry("tea", "drink"), entry("jam", "food"));
        assertThat(side.groups(file("movieId,title,genres\n1,Up,Comedy")).shared())
                .containsExactly(entry("1", "Comedy"));
        assertThat(side.costs(file("Price;SKU\n1,5;007")).shared()).containsExactly(entry("007", 1.5));
        assertThat(side.items(file("green tea\nblack tea\ngreen tea")).items())
                .containsExactly("green tea", "black tea");
        assertThat(side.items(file("item\n007\n7")).items()).containsExactly("007", "7");
        assertThat(side.items(file("tea\n1\n2\n3")).items()).containsExactly("tea", "1", "2", "3");
        assertThat(side.items(file("tea\nbread\njam, plum")).items()).containsExactly("tea", "bread", "jam, plum");
        assertThat(side.items(file("Stock list\n\nSKU\nbook")).items()).containsExactly("book");
        assertThat(side.items(file("book\ngame")).items()).containsExactly("book", "game");
        assertThat(side.costs(file("a,1\nb,2\nTotal,3")).shared()).containsOnlyKeys("a", "b");
        assertThatThrownBy(() -> side.costs(file("a,1\nb,2\na,3"))).hasMessageContainingAll("line 3", "already");
    }
}
