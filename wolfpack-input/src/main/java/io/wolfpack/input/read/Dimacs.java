package io.wolfpack.input.read;

import static io.wolfpack.input.read.InputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.wolfpack.problem.Flow;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** The minimum-cost flow format of the first DIMACS challenge: lines {@code p min}, {@code n}, {@code a} and comments. */
final class Dimacs {
    private static final int LONGEST_LINE = 1000;
    private static final Pattern BLANKS = Pattern.compile("[\\s\\u00a0\\x1a]+");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*+|\\.\\d+)(e[-+]?\\d+)?");
    private static final Pattern COUNT = Pattern.compile("\\d{1,9}");

    private final String file;
    private final Reader text;
    private final List<Flow.Arc> arcs = new ArrayList<>();
    private final Map<String, Double> supplies = new LinkedHashMap<>();
    private final DoubleStream.Builder costs = DoubleStream.builder();
    private List<String> fields = List.of();
    private long line;
    private int last;
    private int nodes;
    private int promisedArcs;

    private Dimacs(String file, Reader text) {
        this.file = file;
        this.text = text;
    }

    /** Goes by the name, or by a problem line that comes before anything but comments. */
    static boolean matches(Input input) {
        if (input.name().toLowerCase(Locale.ROOT).matches("(?s).*\\.min(\\.gz)?")) {
            return true;
        }
        try (Reader text = open(input)) {
            Dimacs start = new Dimacs(input.name(), text);
            return start.next()
                    && start.fields.size() == 4
                    && start.fields.get(0).equals("p")
                    && List.of("min", "max", "sp", "asn").contains(start.fields.get(1));
        } catch (IOException | InputException notDimacs) {
            return false;
        }
    }

    static NetworkFile read(Input input) {
        try (Reader text = open(input)) {
            return new Dimacs(input.name(), text).parse();
        } catch (IOException e) {
            throw Input.unreadable(input.name(), e);
        }
    }

    private static Reader open(Input input) throws IOException {
        return new BufferedReader(new InputStreamReader(input.openText(), UTF_8));
    }

    private NetworkFile parse() throws IOException {
        if (!next()) {
            throw InputException.in(file, "has no line 'p min NODES ARCS'");
        }
        expect("p min NODES ARCS");
        if (!fields.get(1).equals("min")) {
            throw error("the problem is " + quote(fields.get(1)) + ", and only 'min' is a minimum-cost flow");
        }
        nodes = count(2, "the number of nodes", 999_999_999);
        promisedArcs = count(3, "the number of arcs", Limits.ARCS);
        Limits.checkArcs(file, line, promisedArcs);
        while (next()) {
            if (fields.get(0).equals("n")) {
                addSupply();
            } else {
                addArc();
            }
        }
        if (arcs.size() < promisedArcs) {
            throw InputException.in(file, "ends after " + arcs.size() + " of its " + promisedArcs + " arcs");
        }
        supplies.values().removeIf(amount -> amount == 0);
        String description = "Read " + file + " as DIMACS: " + nodes + " nodes, " + arcs.size() + " arcs.";
        return new NetworkFile(arcs, supplies, costs.build().toArray(), description);
    }

    private void addSupply() {
        expect("n NODE SUPPLY");
        if (supplies.put(node(1), number(2)) != null) {
            throw error("node " + node(1) + " has a supply already");
        }
    }

    private void addArc() {
        expect("a FROM TO LOWER CAPACITY COST");
        if (arcs.size() == promisedArcs) {
            throw error("the 'p' line promises only " + promisedArcs + " arcs");
        }
        costs.add(number(5));
        try {
            arcs.add(new Flow.Arc(node(1), node(2), number(3), number(4)));
        } catch (IllegalArgumentException e) {
            throw e instanceof InputException ? e : error(String.valueOf(e.getMessage()));
        }
    }

    private void expect(String form) {
        if (!fields.get(0).equals(form.substring(0, 1)) || fields.size() != BLANKS.split(form, -1).length) {
            throw error("expected '" + form + "' but found " + quote(String.join(" ", fields)));
        }
    }

    private String node(int field) {
        return Integer.toString(count(field, "a node", nodes));
    }

    private int count(int field, String what, int most) {
        int count = COUNT.matcher(fields.get(field)).matches() ? Integer.parseInt(fields.get(field)) : 0;
        if (count < 1 || count > most) {
            throw error(what + " must be a whole number from 1 to " + most + ", not " + quote(fields.get(field)));
        }
        return count;
    }

    private double number(int field) {
        double value = NUMBER.matcher(fields.get(field)).matches() ? Double.parseDouble(fields.get(field)) : Double.NaN;
        if (!(Math.abs(value) <= Limits.MAGNITUDE)) {
            throw error(quote(fields.get(field)) + " is not a number within 1e30 of zero");
        }
        return value;
    }

    /** Moves to the next line that is neither empty nor a comment. A comment may have any length. */
    private boolean next() throws IOException {
        while (last >= 0) {
            line++;
            String content = readLine();
            fields = BLANKS.splitAsStream(content.toLowerCase(Locale.ROOT))
                    .filter(field -> !field.isEmpty())
                    .toList();
            if (!fields.isEmpty() && !fields.get(0).startsWith("c")) {
                if (content.length() > LONGEST_LINE) {
                    throw error("the line is longer than the limit of " + LONGEST_LINE + " characters");
                }
                return true;
            }
        }
        return false;
    }

    /** Returns the next line, cut off just past the limit. */
    private String readLine() throws IOException {
        boolean afterReturn = last == '\r';
        last = text.read();
        if (afterReturn && last == '\n') {
            last = text.read();
        }
        StringBuilder content = new StringBuilder();
        for (; last >= 0 && last != '\n' && last != '\r'; last = text.read()) {
            if (content.length() <= LONGEST_LINE) {
                content.append((char) last);
            }
        }
        return content.toString();
    }

    private InputException error(String cause) {
        return InputException.at(file, line, cause);
    }
}
