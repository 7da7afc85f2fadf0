package io.wolfpack.app.cli;

import io.wolfpack.input.slate.CatalogueOptions;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** A command's flags, as set against the settings of a saved state. */
final class Flags {
    /** The setting of a rule that a problem was built without. */
    static final Object NONE = Absent.NONE;

    private enum Absent {
        NONE
    }

    private final CommandSpec spec;

    Flags(CommandSpec spec) {
        this.spec = spec;
    }

    /** Returns whether the user typed this flag. */
    boolean isGiven(String flag) {
        ParseResult parsed = spec.commandLine().getParseResult();
        return parsed != null && parsed.hasMatchedOption(flag);
    }

    /**
     * Records the {@link Persisted} options.
     *
     * @param binding whether rounds were learned under them, so that those left out are settled too
     */
    void store(Map<String, String> saved, boolean binding) {
        for (OptionSpec option : spec.options()) {
            Persisted.Change change = change(option);
            Object value = option.getValue();
            if (change != null && (binding || isGiven(option.longestName()))) {
                saved.put(option.longestName(), value == null ? "" : stored(value));
            }
        }
    }

    /** Gives the {@link Persisted} options that were left out their saved values, and refuses those that may not change. */
    void restore(Map<String, String> saved, String state) {
        for (OptionSpec option : spec.options()) {
            String flag = option.longestName();
            String value = saved.get(flag);
            Persisted.Change change = change(option);
            if (value == null || change == null) {
                continue;
            }
            if (!isGiven(flag)) {
                option.setValue(value.isEmpty() ? null : parse(value, option.type()));
            } else if (change == Persisted.Change.NEVER || (change == Persisted.Change.IF_UNSET && !value.isEmpty())) {
                requireAgreement(Map.of(flag, value.isEmpty() ? NONE : value), state);
            }
        }
    }

    /** Returns the saved options that have a value, each in its own type. */
    Map<String, Object> typed(Map<String, String> saved) {
        Map<String, Object> values = new LinkedHashMap<>();
        saved.forEach((flag, value) -> {
            OptionSpec option = spec.findOption(flag);
            if (option != null && !value.isEmpty()) {
                values.put(flag, parse(value, option.type()));
            }
        });
        return values;
    }

    /** Refuses a typed flag that differs from its saved setting. */
    void requireAgreement(Map<String, ?> settings, String state) {
        settings.forEach((flag, saved) -> {
            if (isGiven(flag)) {
                Object given = spec.findOption(flag).getValue();
                if (!text(given).equals(text(saved))) {
                    throw new IllegalArgumentException(flag + " " + text(given) + " contradicts " + state
                            + ", where it is " + text(saved) + "; leave the flag out, or start a new state");
                }
            }
        });
    }

    /** Returns a value as it would be typed. */
    static String text(Object value) {
        if (value instanceof Double number && Double.isFinite(number)) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        if (value instanceof Collection<?> several) {
            return several.stream().map(Flags::text).collect(Collectors.joining(","));
        }
        return value instanceof Enum<?> constant ? constant.name().toLowerCase(Locale.ROOT) : value.toString();
    }

    /** Ends each line of a list, whose values may hold commas or be empty. */
    private static String stored(Object value) {
        return value instanceof Collection<?> several
                ? several.stream().map(each -> each + "\n").collect(Collectors.joining())
                : text(value);
    }

    private static Persisted.@Nullable Change change(OptionSpec option) {
        if (CatalogueOptions.COLUMN_FLAGS.contains(option.longestName())) {
            return Persisted.Change.ALWAYS;
        }
        Persisted stored = option.userObject() instanceof Field field ? field.getAnnotation(Persisted.class) : null;
        return stored == null ? null : stored.value();
    }

    private static Object parse(String text, Class<?> type) {
        if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants())
                    .filter(constant -> text(constant).equals(text))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("the state has an unknown setting, " + text));
        }
        return switch (type.getSimpleName()) {
            case "boolean", "Boolean" -> Boolean.valueOf(text);
            case "int", "Integer" -> Integer.valueOf(text);
            case "long", "Long" -> Long.valueOf(text);
            case "double", "Double" -> Double.valueOf(text);
            case "List" -> text.lines().toList();
            default -> text;
        };
    }
}
