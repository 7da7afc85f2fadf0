package io.wolfpack.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompleteCommandTest {
    private static final List<String> SAMPLE =
            new String(RatingsSample.csv(), StandardCharsets.UTF_8).lines().toList();

    @TempDir
    Path folder;

    private record Run(int status, String out, String err) {}

    @Test
    void withNoFileItRunsTheSampleAndSaysSo() {
        Run run = complete("--json");
        assertThat(run.status).as(run.err).isZero();
        assertThat(run.err).contains("sample", RatingsSample.DESCRIPTION);
        assertThat(run.out).contains("\"complete\"", "hindsight", "radius", "rmse");
    }

    @Test
    void predictionsFollowThePairsAndIdsStayText() throws IOException {
        Path ratings = write("ratings.csv", "user,item,rating\n007,a,5\n007,b,5\n7,a,1\n7,b,1\n");
        Path pairs = write("pairs.csv", "item,user\na,7\na,007\na,=1+1\na,7\n");
        Path out = folder.resolve("out.csv");
        Run run = complete(ratings, "--predict", pairs, "--predictions", out);
        assertThat(run.err).contains("1 for unseen users");
        List<String[]> rows =
                Files.readAllLines(out).stream().map(row -> row.split(",")).toList();
        assertThat(rows).extracting(row -> row[0]).containsExactly("user", "7", "007", "'=1+1", "7");
        assertThat(rows.subList(1, 5))
                .extracting(row -> Math.round(Double.parseDouble(row[2])))
                .containsExactly(1L, 5L, 3L, 1L);
    }

    @Test
    void twoNightsPredictAsOneRunDoes() throws IOException {
        Path first = write("first.csv", String.join("\n", SAMPLE.subList(0, 2001)));
        Path second = write("second.csv", SAMPLE.get(0) + "\n" + String.join("\n", SAMPLE.subList(2001, 3001)));
        Path pairs = write("pairs.csv", String.join("\n", SAMPLE.subList(0, 50)));
        Path state = folder.resolve("films.state");
        Path once = folder.resolve("once.csv");
        Path resumed = folder.resolve("resumed.csv");
        complete(first, second, "--batch", 500, "--predict", pairs, "--predictions", once);
        complete(first, "--batch", 500, "--state", state);
        complete(second, "--state", state);
        complete("--state", state, "--predict", pairs, "--predictions", resumed);
        assertThat(resumed).hasSameTextualContentAs(once);
        assertRefused("--radius", complete("--state", state, "--radius", 5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "one-shot"})
    void theTopIsTheBestOfAllPairsThatNoNightRated(String learner) throws IOException {
        Random random = new Random(1);
        StringBuilder[] parts = {new StringBuilder(), new StringBuilder(), new StringBuilder()};
        for (int pair = 0; pair < 80; pair++) {
            int part = pair / 10 == 0 || pair % 10 == 0 ? 0 : random.nextInt(3);
            parts[part].append("u" + pair / 10 + ",i" + pair % 10 + "," + (1 + random.nextInt(5)) + "\n");
        }
        Path state = folder.resolve("films.state");
        Path top = folder.resolve("top.csv");
        Path all = folder.resolve("all.csv");
        complete(write("first.csv", parts[0].toString()), "--batch", 5, "--learner", learner, "--state", state);
        complete(write("second.csv", parts[1].toString()), "--state", state, "--top", 2, "--predictions", top);
        complete("--state", state, "--predict", write("unrated.csv", parts[2].toString()), "--predictions", all);
        Map<String, Integer> ranks = new HashMap<>();
        List<String> expected = Files.readAllLines(all).stream()
                .skip(1)
                .sorted(Comparator.comparing(row -> -Double.parseDouble(row.split(",")[2])))
                .map(row -> row + "," + ranks.merge(row.split(",")[0], 1, Integer::sum))
                .filter(row -> row.matches(".*,[12]"))
                .map(row -> row.replaceAll("(\\.\\d{9})\\d+", "$1"))
                .toList();
        assertThat(Files.readAllLines(top).stream().skip(1).map(row -> row.replaceAll("(\\.\\d{9})\\d+", "$1")))
                .hasSizeGreaterThan(8)
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void aScoreThatSaysNothingIsExplained() throws IOException {
        assertThat(complete(write("bought.csv", "user,item\na,x\nb,y\n")).err).contains("Every value is 1", "slate");
        Path few = write("few.csv", "user,item,rating\na,x,4\nb,x,5\na,y,4\n");
        assertThat(complete(few).err).contains("one round", "--batch");
        assertThat(complete(few, "--batch", 2).err).contains("first round");
        assertThat(complete().err).doesNotContain("before anything");
    }

    @Test
    void badInputIsNamedBeforeAnythingIsWritten() throws IOException {
        Path pairs = write("pairs.csv", "user,item\nann,Up\n,Up\n");
        Path out = folder.resolve("out.csv");
        assertRefused("--predictions", complete("--predict", pairs));
        assertRefused("--predict,", complete("--predictions", out));
        assertRefused("line 3", complete("--predict", pairs, "--predictions", out));
        assertRefused("named twice", complete("--predict", pairs, "--predictions", pairs));
        assertRefused("--predictions", complete("--top", 1));
        assertRefused("at least 1", complete("--top", 0, "--predictions", out));
        assertRefused("radius", complete("--radius", 0));
        assertRefused("popular", complete("--learner", "popular"));
        assertThat(out).doesNotExist();
    }

    private static void assertRefused(String cause, Run run) {
        assertThat(run.status).as(run.err).isEqualTo(2);
        assertThat(run.err).contains(cause);
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static Run complete(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] line = Stream.concat(Stream.of("complete"), Stream.of(arguments))
                .map(Object::toString)
                .toArray(String[]::new);
        int status = Main.run(new PrintWriter(out, true), new PrintWriter(err, true), line);
        return new Run(status, out.toString(), err.toString());
    }
}
