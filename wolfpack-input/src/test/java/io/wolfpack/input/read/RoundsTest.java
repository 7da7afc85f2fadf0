package io.wolfpack.input.read;

import static io.wolfpack.input.read.Samples.drain;
import static io.wolfpack.input.read.Samples.file;
import static io.wolfpack.input.read.Samples.open;
import static io.wolfpack.input.read.Samples.options;
import static io.wolfpack.input.read.Samples.rounds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundsTest {
    /** A tilde stands for a line break in the file, and for a new round in the result. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            user,item~a,x~b,y~a,z~c,x~a,y | batch=2 | a/x=1.0 b/y=1.0 a/z=1.0~c/x=1.0 a/y=1.0
            user,item,qty~a,x,5 | value=none | a/x=1.0
            who,what,n~a,x,5 | user=WHO item=2 value=n | a/x=5.0
            a,x,99~a,y,-2 | missing=99 shift=10 | a/x=0.0 a/y=8.0
            2,-1,99~1,99,99~0,,3 | wide skip-columns=1 missing=99 shift=1 batch=2 | 1/1=0.0~3/2=4.0
            userId,10,20~1,4,~2,NA,5 | wide missing=NA | 1/10=4.0 2/20=5.0
            ,10,20~7,4,3~8,1,5 | wide | 7/10=4.0 7/20=3.0 8/10=1.0 8/20=5.0
            茶,水,user~1,2,a | wide | a/茶=1.0 a/水=2.0
            Who,Land,tea,Total~ann,UK,1,1~bob,UK,2,2 | wide | ann/tea=1.0 bob/tea=2.0
            Land,tea,jam~UK,1,~UK,,2 | wide | 1/tea=1.0 2/jam=2.0
            Respondent,tea~1001,1 | wide | 1001/tea=1.0
            row_id,name,tea~7,ann,1 | wide | 7/tea=1.0
            tea,jam~NA,1~NA,2 | wide missing=NA | 1/jam=1.0 2/jam=2.0
            user,item,clicked~a,x,TRUE~a,y,false | ^^ | a/x=1.0 a/y=0.0
            user,item,amount~a,x,"$1,200.50"~a,y,-$2 | ^^ | a/x=1200.5 a/y=-2.0
            user;item;amount~a;x;1.200 €~a;y;2,50 € | ^^ | a/x=1200.0 a/y=2.5
            user,item,shipping_weight~a,x,500 | ^^ | a/x=1.0
            user,item,Qty Ordered~a,x,5 | ^^ | a/x=5.0
            date,tea~2026-03-02,1~2026-03-01,2 | wide every=1d | 2026-03-01 2/tea=2.0~2026-03-02 1/tea=1.0
            round,user,item~10,a,x~9,b,y~10,c,z | ^^ | 9 b/y=1.0~10 a/x=1.0 c/z=1.0
            order,item~9,x~C3,y~9,z | round=order | 9 9/x=1.0 9/z=1.0~C3 C3/y=1.0
            a,x,1,0~a,y,1,45000~a,z,1,86400 | every=1d | 1970-01-01 a/x=1.0 a/y=1.0~1970-01-02 a/z=1.0
            a,x,2026-03-04~a,y,2026-03-05 | every=1w | 2026-02-26 a/x=1.0~2026-03-05 a/y=1.0
            a,x,01/02/2026~a,y,01/13/2026 | every=1d | 2026-01-02 a/x=1.0~2026-01-13 a/y=1.0
            a,x,01/02/2026 | every=1d date-order=dmy | 2026-02-01 a/x=1.0
            """)
    void cutsRounds(String text, String flags, String expected) {
        assertThat(String.join("~", rounds(text.replace('~', '\n'), flags))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            user,item,rating~a,x,1~a,y,NaN | ^^ | line 3 | not a number
            user,item,rating~a,x,1~a,y,-2 | ^^ | line 3 | --shift
            user,item,rating~a,x,1~b,,2 | ^^ | line 3 | --skip-bad-rows
            user,item,rating~a,x,1~a,y,2,5 | ^^ | line 3 | 4 cells
            user,item,rating | ^^ | shop.csv | no rows
            user,item,rating~a,x,b | skip-bad-rows | No row | not a number
            user_id,customer_id,item~1,2,3 | ^^ | customer_id | --user
            user,item~a,x | value=stars | stars | --value
            user,item~a,x | every=1d | no time column | --time
            1,2,3,4,5,6~1,2,3,4,5,6 | ^^ | no header | --wide
            a,b,c~1,2,3~1,2 | wide | line 3 | 2 cells
            tea,jam~oops,1~2,2 | wide | line 2 | not a number
            user,item,rating~a,x,1~a,y,$5$ | ^^ | line 3 | not a number
            a,a~1,2 | wide | column 2 | repeats
            user,a,b~u,1,2~Total,1,2 | wide | line 3 | totals
            a,x,01/02/2026~a,y,02/02/2026 | every=1d | line 1 | --date-order
            a,x,13/01/2026~a,y,01/13/2026 | every=1d | line 2 | not a date
            a,x | batch=0 | --batch | whole number
            a,x | every=1y | --every | 1d
            a,x | batch=1 every=1d | --batch | --every
            """)
    void refusesByName(String text, String flags, String where, String cause) {
        assertThatThrownBy(() ->
                        drain(open(flags, file(text.replace('~', '\n'))).refusing(Rounds.NOT_NEGATIVE)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(where, cause);
    }

    @Test
    void batchesOfEntriesSplitRowsAndDropTheUnrated() {
        Rounds rounds = Rounds.ofEntries(List.of(file("a,b,c\n1,2,3\n,,4\n")), options("wide batch=2"), 1);
        assertThat(drain(rounds.afterRows(10))).containsExactly("11/a=1.0 11/b=2.0", "11/c=3.0 12/c=4.0");
    }

    @Test
    void eachFileHasItsOwnDialectAndLendsItsDateOrder() {
        Rounds rounds =
                open("every=1d", file("user,item,date\na,x,01/02/2026\n"), file("Date;Item;User\n20/01/2026;y;b\n"));
        assertThat(drain(rounds)).containsExactly("2026-01-20 b/y=1.0", "2026-02-01 a/x=1.0");
        assertThat(rounds.settled().get("date-order")).isEqualTo("dmy");
        assertThat(rounds.bytesRead()).isEqualTo(rounds.bytesTotal());
    }

    @Test
    void aDayWithNoRowsAmongOthersIsPassedOverByName() {
        Rounds rounds = open("", file("user,item\n"), file("user,item\na,x\n"));
        assertThat(rounds.describe()).contains("No rows in \"shop.csv\"");
        assertThat(drain(rounds)).containsExactly("a/x=1.0");
    }

    @Test
    void aLaterFilesColumnsAreNotKnownEarly() {
        try (Rounds rounds = open("wide batch=1", file("a,b\n1,2\n"), file("b,c\n1,2\n"))) {
            assertThat(rounds.items()).containsExactly("a", "b");
            assertThat(rounds.next().newItems()).containsExactly("a", "b");
            assertThat(rounds.next().newItems()).containsExactly("c");
        }
    }

    @Test
    void closedPeriodsAreRefusedOrSkipped() {
        Input days = file("a,x,2026-03-01\na,y,2026-03-02\n");
        long first = open("every=1d", days).next().period().orElseThrow();
        assertThatThrownBy(() -> drain(open("every=1d", days).after(first)))
                .hasMessageContainingAll("line 1", "2026-03-01", "already closed");
        Rounds skipping = open("every=1d skip-bad-rows", days).after(first);
        assertThat(drain(skipping)).containsExactly("2026-03-02 a/y=1.0");
        assertThat(skipping.skipped().report().orElseThrow()).contains("1 bad row", "closed");
    }

    @Test
    void orderedRowsNeedTheMemoryOfOneRound() {
        String ordered = IntStream.range(0, 5_000)
                .mapToObj(row -> row / 10 + ",u" + row + ",x\n")
                .collect(Collectors.joining("", "round,user,item\n", ""));
        assertThat(drain(open("", file(ordered)).within(10_000))).hasSize(500);
        assertThatThrownBy(() -> drain(open("", file(ordered + "0,u,x")).within(10_000)))
                .hasMessageContaining("sort them");
        assertThatThrownBy(() -> drain(open("batch=5000", file(ordered)).within(10_000)))
                .hasMessageContaining("too large");
    }

    /** The counts of Jester, MovieLens and MovieTweetings are those their makers publish. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            jester/jester-data-1.csv | wide skip-columns=1 missing=99 batch=40 | 625 | 1810455 | 100 items
            movielens/ratings.csv | batch=1 | 610 | 100836 | item = column "movieId"
            movietweetings/ratings.dat | every=1d | 186 | 100000 | time = column 4
            """)
    void publicData(String name, String flags, int count, long entries, String columns) {
        Rounds rounds = open(flags, shared(name));
        assertThat(rounds.describe()).contains(columns);
        for (Round round = rounds.next(); round != null; round = rounds.next()) {
            count--;
            entries -= round.size();
        }
        assertThat(new long[] {count, entries}).containsOnly(0);
    }

    @Test
    void invoicesRunOnlyWhenBadRowsAreSkipped() {
        Input day = shared("retail/2010-12-01.csv");
        assertThatThrownBy(() -> drain(open("every=1d", day).refusing(Rounds.NOT_NEGATIVE)))
                .hasMessageContainingAll("line 143", "--skip-bad-rows");
        Rounds rounds = open("every=1d skip-bad-rows", day).refusing(Rounds.NOT_NEGATIVE);
        assertThat(rounds.describe()).contains("CustomerID", "StockCode", "Quantity", "InvoiceDate");
        assertThat(drain(rounds)).hasSize(1);
        assertThat(rounds.skipped().report().orElseThrow()).contains("27 bad rows", "negative (27)");
    }

    private static Input shared(String name) {
        Path file = Path.of(System.getProperty("wolfpack.data", "."), name);
        assumeTrue(Files.exists(file));
        return Input.of(file);
    }
}
