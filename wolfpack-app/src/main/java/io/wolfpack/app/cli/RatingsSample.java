package io.wolfpack.app.cli;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.stream.DoubleStream;

/** Generated stars: a user's leniency, a film's merit, three hidden tastes and some noise. */
final class RatingsSample {
    private static final int USERS = 200;
    private static final int FILMS = 120;
    private static final int RATINGS = 12_000;
    private static final int TASTES = 3;

    static final int BATCH = 100;
    static final String DESCRIPTION = RATINGS + " ratings of " + FILMS + " films by " + USERS + " users";

    private RatingsSample() {}

    static byte[] csv() {
        StringBuilder csv = new StringBuilder("user,item,rating\n");
        Random random = new Random(1);
        double[] ofUser = DoubleStream.generate(random::nextGaussian)
                .limit(USERS * (TASTES + 1L))
                .toArray();
        double[] ofFilm = DoubleStream.generate(random::nextGaussian)
                .limit(FILMS * (TASTES + 1L))
                .toArray();
        for (int e = 0; e < RATINGS; e++) {
            int user = random.nextInt(USERS);
            int film = random.nextInt(FILMS);
            double stars = 3.2 + 0.4 * (ofUser[user] + ofFilm[film] + random.nextGaussian());
            for (int k = 1; k <= TASTES; k++) {
                stars += 0.4 * ofUser[k * USERS + user] * ofFilm[k * FILMS + film];
            }
            csv.append("user-" + (user + 1) + ",film-" + (film + 1) + ",")
                    .append(Math.max(1, Math.min(5, Math.round(stars))))
                    .append('\n');
        }
        return csv.toString().getBytes(StandardCharsets.UTF_8);
    }
}
