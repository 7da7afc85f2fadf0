package io.wolfpack.input.read;

import static io.wolfpack.input.read.Samples.options;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A tilde stands for a line break. The log has the items a, b, 3 and 5. */
class SideFilesTest {
    private final List<String> notes = new ArrayList<>();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            sku,qty~a,0~b,4~c,-2 | {a=false, b=true, c=false}
            sku,stock~a,0~b,0.5 | {a=false, b=true}
            stock,qty~101,3~102,0 | {101=true, 102=false}
            a,0~b,2 | {a=false, b=true}
            a;no~b;yes | {a=false, b=true}
            sku,price~a,0~b,2 | {a=true, b=true}
            Title,Variant SKU,Variant Inventory Qty~Tea,a,0~Mug,b,10+~Mug,, | {a=false, b=true}
            ID,SKU,In stock?,Stock,Low stock amount~1,a,1,,0~2,b,0,,0~4,c,1,0,2 | {a=true, b=false, c=false}
            id,availability~a,out of stock~b,in_stock | {a=false, b=true}
            sku,Sold out~a,TRUE~b,FALSE | {a=false, b=true}
            sku,Status,Quantity~a,draft,3~b,active,3 | {a=false, b=true}
            sku,location,on hand,available~a,x,2,0~b,x,0,0~b,y,1,1 | {a=false, b=true}
            SKU,Current Quantity North,Current Quantity South~a,0,0~b,0,1 | {a=false, b=true}
            StockCode,Description~3,Tea~5,Mug | {3=true, 5=true}
            """)
    void stockIsHonoured(String text, String expected) {
        assertThat(reader("").stock(file(text)).shared()).hasToString(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            Handle,Title,Type,Variant SKU~t,Tea,drink,a~t,,,b~m,Mug,,c | ^^ | {a=drink, b=drink}
            sku,name,category~X1,a,drink~X2,b,food | ^^ | {a=drink, b=food}
            id,title,genre~3,Up,fun~5,Jaws,fear | ^^ | {3=fun, 5=fear}
            sku,name,category~X1,a,drink | item-column=sku | {X1=drink}
            sku,category,aisle~a,drink,7 | group-column=aisle | {a=7}
            sku,category~a,drink | item-column=Barcode | {a=drink}
            3::Up::fun~5::Big::fun | ^^ | {3=fun, 5=fun}
            101,3~102,5 | ^^ | {101=3, 102=5}
            """)
    void theItemsAreThoseOfTheLog(String text, String flags, String expected) {
        assertThat(reader(flags).groups(file(text)).shared()).hasToString(expected);
        assertThat(notes).singleElement().asString().contains("item = column", "group = column");
    }

    @Test
    void aPriceIsNoIdAndNoComparison() {
        assertThat(reader("").costs(file("101,3~102,5")).shared()).hasToString("{101=3.0, 102=5.0}");
        assertThat(reader("")
                        .costs(file("Title,Variant SKU,Variant Compare At Price,Variant Price~Tea,a,9,8~Set,z,,"))
                        .shared())
                .hasToString("{a=8.0}");
    }

    @Test
    void whatCannotBeUsedIsNamed() {
        assertThatThrownBy(() -> reader("").groups(file("item,group~a,gifts~a,food")))
                .hasMessageContainingAll("line 3", "two groups", "gifts", "food");
        assertThatThrownBy(() -> reader("").stock(file("sku,qty~a,1~b,2~c,soon")))
                .hasMessageContainingAll("line 4", "soon");
        assertThatThrownBy(() -> reader("group-column=Typ").groups(file("sku,Type~a,x")))
                .hasMessageContainingAll("--group-column", "Type");
        reader("").groups(file("item;group~a;gifts~b;gifts, food"));
        assertThat(notes).last().asString().contains("several groups");
    }

    private SideFiles reader(String flags) {
        return new SideFiles(options(flags), List.of(Set.of("a", "b", "3", "5")), notes::add);
    }

    private static Input file(String text) {
        return Samples.file(text.replace('~', '\n'));
    }
}
