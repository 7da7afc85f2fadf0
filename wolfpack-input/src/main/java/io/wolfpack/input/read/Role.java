package io.wolfpack.input.read;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What a column can be for, with the header names that usually say so and those that do when nothing fits better. */
enum Role {
    USER(
            "user uid customer cust client member visitor viewer buyer shopper reviewer listener reader player person"
                    + " subscriber account kunde kunden nutzer benutzer utilisateur usuario cliente",
            "session invoice order basket transaction email respondent participant"),
    ITEM(
            "item iid product sku stock asin isbn movie film article book song track video joke game content ad offer"
                    + " artikel produkt produit producto articulo",
            "title artist page url description"),
    VALUE(
            "value rating score stars quantity qty count weight reward clicks plays views relevance bewertung wert menge"
                    + " anzahl quantite cantidad valor valeur",
            "amount revenue units rate overall liked clicked click quantityordered qtyordered quantitysold qtysold unitssold"),
    TIME("time timestamp date datetime ts datum zeit fecha", "day when created epoch"),
    ROUND("round", ""),
    /** What stands in for a guest. */
    ORDER(
            "",
            "order invoice transaction receipt basket cart checkout session visit userpseudo anonymous"
                    + " bestell bestellung auftrag rechnung commande pedido"),
    /** The key of {@code --by}, which is never guessed. */
    BY("", ""),
    GROUP("group genre genres category categories gruppe kategorie", "type class brand department section"),
    COST("cost price kosten preis", "weight size"),
    /** Names that only show a row to be a header. */
    OTHER("source target from to src dst tail head capacity id name cap", "");

    static final int USUAL = 6;

    static final int POSSIBLE = 3;
    private static final int LONGEST = 30;
    private static final Set<String> PLAIN =
            Set.of("item", "items", "product", "products", "sku", "movie", "title", "id", "name", "user", "customer");
    private static final List<String> KEYS = List.of("id", "ids", "code", "no", "nr", "number", "nummer", "key", "idx");

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<String> usual;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Set<String> possible;

    Role(String usual, String possible) {
        this.usual = set(usual);
        this.possible = set(possible);
    }

    static Set<String> set(String words) {
        return words.isEmpty() ? Set.of() : Set.of(words.split(" "));
    }

    /** Returns a name's words in lower case: "InvoiceDate" has two, and so has "Lineitem". */
    static List<String> words(String name) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int at = 1; at <= name.length(); at++) {
            if (at == name.length() || startsWord(name, at)) {
                String word = key(name.substring(start, at));
                words.addAll(word.equals("lineitem") ? List.of("line", "item") : List.of(word));
                start = at;
            }
        }
        words.removeIf(String::isEmpty);
        return words;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns a name without case, accents, spaces and punctuation, so that "User ID" is "user_id". */
    static String key(String name) {
        StringBuilder key = new StringBuilder();
        for (char c : Normalizer.normalize(name, Normalizer.Form.NFKD).toCharArray()) {
            if (Character.isLetterOrDigit(c)) {
                key.append(Character.toLowerCase(c));
            }
        }
        return key.toString();
    }

    /** Tells a name that is usual for some column, and not just a loose fit. */
    static boolean isUsual(String name) {
        String key = key(withoutUnit(name));
        return Arrays.stream(values()).anyMatch(role -> role.fit(key, role.usual, USUAL) > 0);
    }

    /** Tells a name that shows a header by itself. "Book" and "game" do not, as they could be items. */
    static boolean headsIds(String name) {
        return PLAIN.contains(key(name))
                || name.toLowerCase(Locale.ROOT).endsWith(" sku")
                || ITEM.fit(name) > USUAL
                || USER.fit(name) > USUAL;
    }

    /** Cuts "rating (1-5)" to "rating". */
    private static String withoutUnit(String name) {
        int unit = Math.max(name.indexOf('('), name.indexOf('['));
        return unit > 0 ? name.substring(0, unit) : name;
    }

    /** Returns the columns whose names fit best: none, one, or several that fit equally. */
    List<Integer> best(List<String> names, List<Integer> taken) {
        List<Integer> best = new ArrayList<>();
        int bestFit = 1;
        for (int column = 0; column < names.size(); column++) {
            int fit = taken.contains(column) ? 0 : fit(names.get(column));
            if (fit > bestFit) {
                best.clear();
                bestFit = fit;
            }
            if (fit == bestFit) {
                best.add(column);
            }
        }
        return best;
    }

    /** Ranks a name: "user id" above "user" ({@link #USUAL}) above "user name" above the rest, and 0 for no fit. */
    int fit(String name) {
        String bare = withoutUnit(name);
        String key = key(bare);
        int fit = Math.max(fit(key, usual, USUAL), fit(key, possible, POSSIBLE));
        if (fit > 0 || this == ROUND) {
            return fit;
        }
        // A usual name after other words, as in "InvoiceDate" and "event.user_id"; and "created_at".
        for (int start = Math.max(1, bare.length() - LONGEST); start < bare.length(); start++) {
            if (startsWord(bare, start)) {
                String rest = key(bare.substring(start));
                // A "shipping weight" describes the item, not what it is worth to the user.
                if ((fit(rest, usual, USUAL) > 0 && !(this == VALUE && rest.equals("weight")))
                        || (this == TIME && rest.equals("at"))) {
                    return 1;
                }
            }
        }
        return 0;
    }

    /** Refines {@link #fit}: a name that only ends in a fitting one ranks by that, below all others. */
    int rank(String name) {
        int fit = fit(name);
        if (fit > 1 || this == ROUND) {
            return 10 * fit;
        }
        List<String> words = words(withoutUnit(name));
        int rank = fit;
        for (int from = Math.max(1, words.size() - 3); from < words.size(); from++) {
            String rest = String.join("", words.subList(from, words.size()));
            rank = Math.max(rank, this == ORDER ? fit(rest, possible, POSSIBLE) : fit(rest, usual, USUAL));
        }
        // An order's id ends in a word such as "id", which "Sort order" lacks.
        return (this == VALUE && fit == 0) || (this == ORDER && rank <= POSSIBLE) ? 0 : rank;
    }

    /** Tells a name that fits only when nothing fits better, as "title" does for an item. */
    boolean isLoose(String name) {
        return fit(key(withoutUnit(name)), possible, POSSIBLE) > 0;
    }

    private static boolean startsWord(String name, int at) {
        char before = name.charAt(at - 1);
        return !Character.isLetterOrDigit(before)
                || (Character.isLowerCase(before) && Character.isUpperCase(name.charAt(at)));
    }

    private int fit(String key, Set<String> stems, int bare) {
        if (stems.contains(key)) {
            return bare;
        }
        if (this == VALUE || this == TIME) {
            return hasStem(key, "s", stems) ? bare : 0;
        }
        for (String suffix : KEYS) {
            if (hasStem(key, suffix, stems)) {
                return bare + 1;
            }
        }
        return hasStem(key, "name", stems) || hasStem(key, "title", stems) || hasStem(key, "s", stems) ? bare - 1 : 0;
    }

    private static boolean hasStem(String key, String suffix, Set<String> stems) {
        return key.endsWith(suffix) && stems.contains(key.substring(0, key.length() - suffix.length()));
    }
}
