package io.wolfpack.input.read;

import java.util.List;
import java.util.stream.Collectors;

/** All that a table leaves open, so that one more run can settle it. */
public final class OpenQuestions extends InputException {
    /**
     * One thing to settle.
     *
     * @param answer the likeliest flag and value, or nothing if there is no good guess
     */
    public record Question(String text, List<String> answer) {
        Question(String text, String... answer) {
            this(text, List.of(answer));
        }
    }

    private final String file;
    private final transient List<Question> questions;

    OpenQuestions(String file, List<Question> questions) {
        super(file + ": " + questions.stream().map(Question::text).collect(Collectors.joining(". Also, ")));
        this.file = file;
        this.questions = List.copyOf(questions);
    }

    public String file() {
        return file;
    }

    public List<Question> questions() {
        return questions;
    }

    /** Returns a word as a POSIX shell needs it, to take it as it stands. */
    public static String shellWord(String word) {
        return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
