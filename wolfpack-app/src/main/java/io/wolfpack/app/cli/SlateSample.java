package io.wolfpack.app.cli;

import io.wolfpack.input.read.Input;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;

/** A made-up café, in which the most popular items suit the same guests, so a good slate is not simply the top ten. */
final class SlateSample {
    private static final int DAYS = 120;
    private static final int GUESTS = 50;
    static final String DESCRIPTION = DAYS + " days of a made-up cafe, whose guests turn from hot to cold drinks";

    /** Each guest has one taste, and likes its first items most often. */
    private static final List<List<String>> TASTES = List.of(
            List.of("espresso", "latte", "cappuccino", "mocha", "cortado", "americano"),
            List.of("green tea", "chai", "earl grey", "mint tea", "rooibos", "oolong"),
            List.of("croissant", "scone", "brownie", "muffin", "waffle", "baklava"),
            List.of("soup", "toastie", "salad", "quiche", "bagel", "falafel"),
            List.of("lemonade", "iced coffee", "smoothie", "sorbet", "milkshake", "iced tea"));

    private static final int[] WINTER = {0, 0, 0, 0, 1, 1, 1, 2, 2, 3};
    private static final int[] SPRING = {4, 4, 4, 4, 4, 0, 0, 2, 3, 3};

    private SlateSample() {}

    static Input input() {
        Random random = new Random(1);
        StringBuilder csv = new StringBuilder("round,date,user,item,value\n");
        for (int day = 0; day < DAYS; day++) {
            String when = (day + 1) + "," + LocalDate.of(2026, 1, 1).plusDays(day);
            int[] season = day < DAYS / 2 ? WINTER : SPRING;
            for (int guest = 0; guest < GUESTS; guest++) {
                List<String> taste = TASTES.get(season[random.nextInt(season.length)]);
                for (int rank = 0; rank < taste.size(); rank++) {
                    if (random.nextInt(10) < 7 - rank) {
                        csv.append(when).append(",guest ").append(guest).append(',');
                        csv.append(taste.get(rank))
                                .append(",0.")
                                .append(3 + random.nextInt(7))
                                .append('\n');
                    }
                }
            }
        }
        return Input.of("the sample", csv.toString().getBytes(StandardCharsets.UTF_8));
    }
}
