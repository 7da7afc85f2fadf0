package io.wolfpack.input.read;

import static io.wolfpack.input.read.Samples.file;
import static io.wolfpack.input.read.Samples.gzip;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContainersTest {
    private static final String TABLE = "item,cost\ntea,2\n";

    private static Input joined(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return Input.of("shop.gz", all.toByteArray());
    }

    @Test
    void gzipLosesNoMember() throws IOException {
        String noise = new Random(1).longs(9000).mapToObj(id -> id + ",1\n").collect(Collectors.joining());
        for (String text : new String[] {TABLE, TABLE + noise}) {
            byte[] first = gzip(text.getBytes(UTF_8));
            byte[] second = gzip("jam,3\n".getBytes(UTF_8));
            assertThat(Cells.of(joined(first, second, new byte[700]), "")).endsWith("[jam, 3]");
            for (int kept = 1; kept < second.length; kept++) {
                Input cut = joined(first, Arrays.copyOf(second, kept));
                assertThatThrownBy(cut::hash).hasMessageContaining("shop.gz: is damaged");
            }
            assertThatThrownBy(() -> Cells.of(joined(first, "jam,3\n".getBytes(UTF_8)), ""))
                    .hasMessageContaining("appended to after byte " + first.length);
        }
    }

    @Test
    void aZipOfOneTableIsThatTable() throws IOException {
        byte[] packed = Cells.zip("a/", "", "a/shop.csv", TABLE, "__MACOSX/a/._shop.csv", "x", "README.txt", "Hi");
        assertThat(Cells.of(Input.of("a.zip", packed), "")).isEqualTo("[item, cost][tea, 2]");
        assertThat(Input.of("a.zip", packed).hash()).isEqualTo(file(TABLE).hash());
        assertThatThrownBy(() -> Cells.of(Input.of("a.zip", Cells.zip("a.csv", TABLE, "b.csv", TABLE)), ""))
                .hasMessageContainingAll("a.csv", "b.csv", "unpack");
        byte[] damaged = Cells.zip("a.csv", TABLE);
        damaged[new String(damaged, ISO_8859_1).indexOf("PK\1\2") + 16] ^= 1;
        assertThatThrownBy(() -> Cells.of(Input.of("a.zip", damaged), "")).hasMessageContaining("checksum");
    }

    @Test
    void otherKindsAreNamed() throws IOException {
        assertThatThrownBy(() -> Cells.of(Input.of("a", Cells.zip("mimetype", "x", "content.xml", "")), ""))
                .hasMessageContaining("ods");
        assertThatThrownBy(() -> Cells.of(file("SQLite format 3\0\20\0"), "")).hasMessageContaining("SQLite");
        byte[] tar = ("a.csv" + "\0".repeat(252) + "ustar\0" + "\0".repeat(249) + TABLE).getBytes(UTF_8);
        assertThatThrownBy(() -> Cells.of(Input.of("a.tgz", gzip(tar)), "")).hasMessageContaining("a tar archive");
        assertThatThrownBy(() -> Cells.of(file("\ufeff<html><table>"), "")).hasMessageContaining("web page");
        assertThat(Cells.of(file("PAR1,2\nORC,3\n"), "")).isEqualTo("[][PAR1, 2][ORC, 3]");
    }

    /** A tilde stands for a line break, and a slash for a tab. */
    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '^', textBlock = """
            item/cost~"Heroes/2~tea/3~12"/4 => [item, cost]["Heroes, 2][tea, 3][12", 4]
            item/cost~tea/3~"Heroes/2 => [item, cost][tea, 3]["Heroes, 2]
            "Heroes/2~tea/3~12"/4 => []["Heroes, 2][tea, 3][12", 4]
            user|item|value~"a|7"|2~b|"x"|3 => [user, item, value]["a, 7", 2][b, x, 3]
            1::"Heroes::2~2::Low::3~3::7"::4 => [][1, "Heroes, 2][2, Low, 3][3, 7", 4]
            item/cost~"a/b"/2~"7"" pie"/3 => [item, cost][a/b, 2][7" pie, 3]
            cost/item~2/"a~~b"~3/c => [cost, item][2, a~~b][3, c]
            """)
    void aStrayQuoteSwallowsNothing(String text, String expected) {
        assertThat(Cells.of(file(text.replace('~', '\n').replace('/', '\t')), ""))
                .isEqualTo(expected.replace('~', '\n').replace('/', '\t'));
    }

    @Test
    void withCommasAQuoteAroundWholeRowsIsRefused() {
        String head = "user,item,value\na,tea,1\nb,tea,1\n";
        assertThatThrownBy(() -> Cells.of(file(head + "c,\"Heroes,2\nd,tea,2\ne,12\",2\n"), ""))
                .hasMessageContainingAll("line 4", "whole rows");
        assertThat(Cells.of(file(head + "c,\"Tea, green\nhot, fresh, new\nin tins\",2\n"), ""))
                .endsWith("in tins, 2]");
    }

    @Test
    void strayQuotesAreToldAcrossTheBuffer() {
        String cells = Cells.of(file("item\tcost\n" + "\"Heroes\t2\n12\"\t4\n".repeat(20_000)), "");
        assertThat(cells).isEqualTo("[item, cost]" + "[\"Heroes, 2][12\", 4]".repeat(20_000));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '^', textBlock = """
            {"page":1,"data":[{"user":"a","item":"x"},{"item":"y"}],"next":null} => ^^ => [user, item][a, x][, y]
            {~"links":[{"rel":1}],~"a":{"b":[~{"sku":"x"}]}} => ^^ => [sku][x]
            {"old":[{"sku":"x"}],"new":[{"sku":"y"}]} => sheet=new => [sku][y]
            {"data":[{"sku":"x"}]} => item=data.sku => [data.sku][x]
            {~"user":"a"~}~{~"user":"b"~} => ^^ => [user][a][b]
            {"user":"a","item":"x","tags":[{"t":1}]} => ^^ => [user, item, tags][a, x, ]
            {"items":["x","y"],"user":"a"}~{"user":"b","items":[]} => ^^ => [user, items][a, x][a, y]
            {"user":"a","items":[{"sku":"x"}]}~{"user":"b","items":null}~{"items":{"sku":"y"}} => ^^ => [user, items.sku][a, x][, y]
            {"orders":[{"user":"a","line_items":[{"sku":"x"},{"sku":"y"}]}]} => ^^ => [user, line_items.sku][a, x][a, y]
            {"u":1,"o":[{"n":2,"l":[{"s":3},{"s":4}]},{"n":5,"l":[]}]}~{"u":6} => item=o.l.s => [u, o.l.s, o.n][1, 3, 2][1, 4, 2]
            """)
    void jsonRowsAreFoundUnderKeysAndInLists(String text, String flags, String expected) {
        assertThat(Cells.of(file(text.replace('~', '\n')), flags)).isEqualTo(expected);
    }

    @Test
    void doubtfulJsonIsRefused() {
        assertThatThrownBy(() -> Cells.of(file("{\"old\":[{\"sku\":1}],\"new\":[{\"sku\":2}]}"), ""))
                .hasMessageContainingAll("old", "new", "--sheet");
        assertThatThrownBy(
                        () -> Cells.of(file("{\"data\":[\n{\"sku\":1},\n{\"sku\":2},\n{\"sku\":3}"), "skip-bad-rows"))
                .hasMessageContainingAll("line 4", "not valid JSON");
    }

    @Test
    void aStoredNumberHasNoDecimalComma() {
        String json =
                "{\"user\":\"a\",\"item\":\"x\",\"value\":1.125}\n{\"user\":\"a\",\"item\":\"y\",\"value\":\"1.125\"}";
        assertThat(Samples.rounds(json, "decimal=comma").get(0)).endsWith("a/x=1.125 a/y=1125.0");
    }

    @Test
    void aSpreadsheetsErrorIsNoIdEvenInText() {
        assertThatThrownBy(() -> Samples.rounds("user,item\na,#sale\nb,#N/A\n", ""))
                .hasMessageContainingAll("line 3", "#N/A", "spreadsheet's error");
    }
}
