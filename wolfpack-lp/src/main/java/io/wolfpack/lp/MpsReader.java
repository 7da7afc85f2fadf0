package io.wolfpack.lp;

import static io.wolfpack.lp.MpsModel.require;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** The layout of an MPS file. Read here, and not by the solver, so that a mistake is refused with its line. */
final class MpsReader {
    private static final Set<String> SECTIONS =
            Set.of("NAME", "OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA");
    private static final Set<String> BOUNDS_WITHOUT_VALUE = Set.of("FR", "MI", "PL", "BV");
    private static final Set<String> OPENING = Set.of("", "NAME", "OBJSENSE", "OBJNAME");
    private static final Pattern WORD = Pattern.compile("[^\\h\\s]+");
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?((\\d++\\.?\\d*+|\\.\\d++)([ED][-+]?\\d++)?|INF(INITY)?)");
    private static final int[][] FIXED_FIELDS = {{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}};
    private static final Pattern FIXED_LINE = Pattern.compile(" .{2} .{8}  .{8}  .{12}   .{8}  .{12} *");

    private final MpsModel model = new MpsModel();
    private final Map<String, String> setOfSection = new HashMap<>();
    private String section = "";
    private int lineNumber;

    private MpsReader() {}

    /** Fields are split at blanks. Only names with blanks in them need the fixed columns, which are tried second. */
    static MpsModel read(Path file) throws IOException {
        List<String> lines = text(Files.readAllBytes(file)).lines().toList();
        String failure = "";
        int furthest = -1;
        for (Function<String, List<String>> layout :
                List.<Function<String, List<String>>>of(MpsReader::words, MpsReader::fixedFields)) {
            MpsReader reader = new MpsReader();
            try {
                return reader.read(lines, layout);
            } catch (IllegalArgumentException e) {
                if (reader.lineNumber > furthest) {
                    furthest = reader.lineNumber;
                    failure = e.getMessage();
                }
            }
        }
        throw new IllegalArgumentException(file + ", line " + Math.max(1, furthest) + ": " + failure);
    }

    private MpsModel read(List<String> lines, Function<String, List<String>> layout) {
        for (String written : lines) {
            lineNumber++;
            String line = withoutComment(written);
            List<String> words = words(line);
            if (words.isEmpty() || line.startsWith("*")) {
                continue;
            }
            require(!section.equals("ENDATA"), "there is more after ENDATA");
            if (isHeading(line, words)) {
                section = upper(words.get(0));
                if (section.startsWith("OBJ") && words.size() > 1) {
                    entry(words.subList(1, words.size()));
                }
            } else {
                entry(OPENING.contains(section) ? words : layout.apply(line));
            }
        }
        require(section.equals("ENDATA"), "the file ends before ENDATA");
        model.requireComplete();
        return model;
    }

    /** Some writers indent no entry, and RHS is the usual name of a right-hand side, so the count of words decides. */
    private boolean isHeading(String line, List<String> words) {
        String first = upper(words.get(0));
        boolean opening = OPENING.contains(section);
        if (SECTIONS.contains(first)) {
            return words.size() == 1 || opening;
        }
        require(
                words.size() > 1 || opening || !line.startsWith(words.get(0)),
                "the section '" + words.get(0) + "' is not part of a linear program");
        return false;
    }

    private void entry(List<String> fields) {
        switch (section) {
            case "OBJSENSE" -> model.sense(String.join(" ", fields));
            case "OBJNAME" -> model.nameObjective(String.join(" ", fields));
            case "ROWS" -> {
                require(fields.size() == 2, "a row needs a type and a name");
                model.addRow(upper(fields.get(0)), fields.get(1));
            }
            case "COLUMNS" -> {
                if (!fields.contains("'MARKER'")) {
                    pairs(
                            fields.subList(1, fields.size()),
                            (row, value) -> model.coefficient(fields.get(0), row, value));
                }
            }
            case "RHS" -> pairs(withoutSet(fields, fields.size() % 2 == 1), model::rightHandSide);
            case "RANGES" -> pairs(withoutSet(fields, fields.size() % 2 == 1), model::range);
            case "BOUNDS" -> bound(upper(fields.get(0)), fields.subList(1, fields.size()));
            default -> throw new IllegalArgumentException("expected ROWS, but found '" + fields.get(0) + "'");
        }
    }

    private void bound(String type, List<String> fields) {
        boolean valued = !BOUNDS_WITHOUT_VALUE.contains(type);
        boolean named = fields.size() == 3 || (!valued && fields.size() == 2 && model.hasColumn(fields.get(1)));
        List<String> rest = withoutSet(fields, named);
        require(rest.size() == 2 || (!valued && rest.size() == 1), "a bound needs a type, a column and a value");
        model.bound(type, rest.get(0), valued ? number(rest.get(1)) : 0);
    }

    /** Drops the optional name of a set of entries. Choosing among several sets would be a guess. */
    private List<String> withoutSet(List<String> fields, boolean named) {
        if (!named) {
            return fields;
        }
        String first = setOfSection.computeIfAbsent(section, unused -> fields.get(0));
        require(
                first.equals(fields.get(0)),
                section + " has a second set, '" + fields.get(0) + "', after '" + first + "'; keep one");
        return fields.subList(1, fields.size());
    }

    private static void pairs(List<String> fields, ObjDoubleConsumer<String> entry) {
        require(!fields.isEmpty() && fields.size() % 2 == 0, "each row's name needs a value after it");
        for (int i = 0; i < fields.size(); i += 2) {
            entry.accept(fields.get(i), number(fields.get(i + 1)));
        }
    }

    private static double number(String text) {
        String number = upper(text);
        require(NUMBER.matcher(number).matches(), "'" + text + "' is not a number");
        return Double.parseDouble(number.replace('D', 'E').replaceFirst("INF.*", "Infinity"));
    }

    /** A word that starts with $ opens a comment, unless it is a name: one declared before, or being declared. */
    private String withoutComment(String line) {
        List<MatchResult> words = WORD.matcher(line).results().toList();
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i).group();
            if (word.startsWith("$") && !model.hasRow(word) && !model.hasColumn(word) && !declares(words(line), i)) {
                return line.substring(0, words.get(i).start());
            }
        }
        return line;
    }

    private boolean declares(List<String> words, int i) {
        String next = i + 1 < words.size() ? words.get(i + 1) : "";
        return switch (section) {
            case "ROWS" -> i == 1 && words.get(0).length() == 1;
            case "BOUNDS" -> i == 1 && model.hasColumn(next);
            default -> i == 0 && model.hasRow(next);
        };
    }

    private static List<String> words(String line) {
        return WORD.matcher(line).results().map(MatchResult::group).toList();
    }

    private static List<String> fixedFields(String line) {
        String padded = line + " ".repeat(61);
        require(FIXED_LINE.matcher(padded).matches(), "the fields are not in their fixed columns");
        List<String> fields = new ArrayList<>();
        for (int[] field : FIXED_FIELDS) {
            fields.add(padded.substring(field[0], field[1]).strip());
        }
        fields.removeIf(String::isEmpty);
        return fields;
    }

    /** MPS is ASCII but for names and comments, so a zero byte early on means UTF-16, and bad UTF-8 means Latin-1. */
    private static String text(byte[] bytes) throws IOException {
        if (bytes.length > 2 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b) {
            try (InputStream unzipped = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
                return decoded(unzipped.readAllBytes());
            }
        }
        return decoded(bytes);
    }

    private static String decoded(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        if (bytes.length > 3 && (bytes[2] == 0 || bytes[3] == 0)) {
            text = new String(bytes, bytes[2] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        } else if (text.contains("\uFFFD")) {
            text = new String(bytes, StandardCharsets.ISO_8859_1);
        }
        // Drops a byte-order mark, and the end-of-file mark of DOS.
        return text.replaceAll("[\uFEFF\u001A]", "");
    }

    private static String upper(String word) {
        return word.toUpperCase(Locale.ROOT);
    }
}
