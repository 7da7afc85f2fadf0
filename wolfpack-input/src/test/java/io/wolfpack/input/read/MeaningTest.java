package io.wolfpack.input.read;

import static io.wolfpack.input.read.Samples.drain;
import static io.wolfpack.input.read.Samples.file;
import static io.wolfpack.input.read.Samples.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a shop's rows mean. A tilde stands for a line break in the file, and for a new round in the result. */
class MeaningTest {
    private final List<String> notes = new ArrayList<>();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            order_id,customer_id,sku~1,,x~1,,y~2,NULL,x~3,1,x | ^^ | (order) 1/x=1.0 (order) 1/y=1.0 (order) 2/x=1.0 1/x=1.0
            user,item~0,x~0.0,x~1,x | guest=0 | (row) 1/x=1.0 (row) 2/x=1.0 1/x=1.0
            item,qty~x,2~x,3 | user=none batch=1 | (row) 1/x=2.0~(row) 2/x=3.0
            user,item,qty~a,x,2~b,x,1~a,x,-1~a,y,-4~b,x,1 | repeats=sum | a/x=1.0 b/x=2.0 a/y=0.0
            user,item,qty~a,x,0.1~a,x,0.2~a,x,-0.3 | repeats=sum | a/x=0.0
            user,item,event~a,x,View~a,y,Buy~b,,view~b,z,gift | where=event=buy,gift | a/y=1.0 b/z=1.0
            Name,Email,Status,sku~#1,a,refunded,x~#1,,,y~#2,b,paid,x~#2,,,z | where=Status!=refunded | b/x=1.0 b/z=1.0
            Name,Lineitem name,Lineitem sku,Tax 1 Value~#1,Tea,x,0.2~#2,Pot,,0.9 | ^^ | #1/x=1.0 #2/Pot=1.0
            user,item,event_value~a,x, | ^^ | a/x=1.0
            user,item,propensity_score,click~a,x,0.1,0 | ^^ | a/x=0.0
            user,item_id,sku~a,1,x~a,2,y~b,3,x~c,4,x | batch=2 | a/x=1.0 a/y=1.0 b/x=1.0~c/x=1.0
            order,item_id,item_product_id,item_name,item_sku~1,9,7,Tea,x | ^^ | 1/x=1.0
            user,sku,weight,qty_ordered~a,x,0.4,2 | ^^ | a/x=2.0
            user,Item #,SKU~a,1,x~a,2,y~b,1,y | ^^ | a/x=1.0 a/y=1.0 b/y=1.0
            order,Date,Added,item~1,2026-03-02,2026-03-01,x~1,,2026-03-01,y | every=1d | 2026-03-01 1/x=1.0 1/y=1.0
            Date,Time,user,item~2026-03-01,08:26:00,a,x | every=1d | 2026-03-01 a/x=1.0
            Date,Time,user,item~2026-03-01,08:26:00,a,x | every=1h | 2026-03-01T08:00:00Z a/x=1.0
            user,item,Paid at,Created at~a,x,2026-03-02,2026-03-01 | every=1d | 2026-03-01 a/x=1.0
            user,sku,product_id,qty~a,x,7,2 | kept-item=sku kept-value= | a/x=1.0
            a,x,2026-03-03~b,y,2026-03-02~c,z,2026-03-01 | batch=2 | a/x=1.0 b/y=1.0~c/z=1.0
            a,x,2026-03-01T23:30:00~a,y,2026-03-01T23:30:00Z | every=1d time-zone=Asia/Tokyo | 2026-03-01 a/x=1.0~2026-03-02 a/y=1.0
            a,x,2026-03-08 00:00 -0800~a,y,2026-03-08 23:59 -0700 | every=1d time-zone=America/Los_Angeles | 2026-03-08 a/x=1.0 a/y=1.0
            a,x,1772323200 | every=1d time-zone=America/New_York | 2026-02-28 a/x=1.0
            a,x,2026-03-02~a,y,2026-03-08~a,z,2026-03-09 | every=1w week-start=monday | 2026-03-02 a/x=1.0 a/y=1.0~2026-03-09 a/z=1.0
            a,x,2026-03-01~a,y,2962-03-01~a,z,2026-03-01 | every=1d skip-bad-rows | 2026-03-01 a/x=1.0 a/z=1.0
            a,x,2962-01-01~a,y,2962-02-01 | every=1d | 2962-01-01 a/x=1.0~2962-02-01 a/y=1.0
            """)
    void rowsMeanWhatTheShopMeant(String text, String flags, String expected) {
        assertThat(String.join("~", read(text, flags))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            user,item~0,x~0,x~0,x~0,x~0,x~7,y | ^^ | --guest 0
            order,user,item~1,walk-in,x~2,walk-in,y~3,walk-in,z~4,walk-in,u~5,walk-in,v~6,b,x | ^^ | --guest walk-in
            order,user,item~1,0,x~2,7,x~3,7,x~4,7,x~5,0,x | ^^ | --guest 0
            user,item,EVENT_TYPE~a,x,View~a,x,Purchase | ^^ | --where EVENT_TYPE=Purchase
            user,item,Order status~a,x,paid~b,x,voided | ^^ | --where 'Order status!=voided'
            user,item,qty~a,x,-1 | repeats=sum | Refunds beyond
            a,x,2026-01-05 08:00 +0100 | every=1d | --time-zone Europe/
            a,x,2026-03-02T08:00:00Z~a,x,2026-03-03T07:00:00Z | every=1d | --time-zone
            a,x,2026-03-01~a,x,2026-03-07 | every=1w | --week-start sunday
            a,x,03/03/2026~b,y,02/03/2026~c,z,01/03/2026 | batch=2 | --every
            user,title~a,x | kept-item=sku | so far been column "sku"
            """)
    void aDoubtNamesItsFlag(String text, String flags, String advice) {
        read(text, flags);
        assertThat(notes).singleElement().asString().contains(advice);
    }

    @Test
    void aKeenUserAndAPlainFileRaiseNoDoubt() {
        String keen = IntStream.range(0, 50).mapToObj(item -> "0," + item + "~").collect(Collectors.joining());
        read("user,item~" + keen + "1,1~2,1", "");
        read("a,x,2026-03-05~a,x,2026-03-11", "every=1w");
        assertThat(notes).isEmpty();
    }

    @Test
    void aNewestFirstExportIsLearnedOldestFirst() {
        String rows = IntStream.range(0, 6000)
                .mapToObj(row -> "u" + row + ",x" + row / 3000 + ",2026-03-0" + (2 - row / 3000) + "~")
                .collect(Collectors.joining());
        List<String> rounds = read(rows, "");
        assertThat(rounds).hasSize(60);
        assertThat(rounds.get(0)).contains("/x1").doesNotContain("/x0");
        assertThat(rounds.get(59)).contains("/x0").doesNotContain("/x1");
    }

    @Test
    void oneRunAsksEverythingAndItsAnswersSuffice() {
        String text = "user_id,customer_id,thing,qty,date~1,2,x,-1,01/02/2026~1,3,y,2,01/03/2026";
        OpenQuestions open = catchThrowableOfType(OpenQuestions.class, () -> read(text, "every=1d"));
        List<String> answers = open.questions().stream()
                .map(question -> String.join("=", question.answer()).substring(2))
                .toList();
        assertThat(answers).containsExactly("user=user_id", "item=thing", "date-order=mdy", "repeats=sum");
        assertThat(read(text, "every=1d " + String.join(" ", answers)))
                .containsExactly("2026-01-02 1/x=0.0", "2026-01-03 1/y=2.0");
    }

    @Test
    void aConditionThatNoRowMeetsShowsTheValuesThereAre() {
        assertThatThrownBy(() -> read("user,item,event~a,x,view~a,y,buy", "where=event=purchase"))
                .hasMessageContainingAll("--where", "\"view\", \"buy\"");
    }

    @Test
    void aMistypedMonthIsStrayButTomorrowIsNot() {
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        String rows = "a,x," + today + "~b,x," + today + "~c,x,";
        assertThat(read(rows + today.plusDays(1), "every=1d")).hasSize(2);
        assertThatThrownBy(() -> read(rows + today.plusDays(30), "every=1d"))
                .hasMessageContainingAll("line 3", "far past");
    }

    private List<String> read(String text, String flags) {
        return drain(open(flags, file(text.replace('~', '\n')))
                .refusing(Rounds.NOT_NEGATIVE)
                .noting(notes::add));
    }
}
