package io.wolfpack.flink.job;

import io.wolfpack.input.Cadence;
import io.wolfpack.input.Durations;
import io.wolfpack.input.read.ReadOptions;
import io.wolfpack.input.slate.CatalogueOptions;
import io.wolfpack.input.slate.LearnerOptions;
import io.wolfpack.input.slate.SlateOptions;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.problem.Slate;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.ZoneId;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags of {@code wolfpack slate} that make sense for every key at once. */
final class JobOptions {

    @Option(names = "--every", paramLabel = "TIME", description = "A round's length, such as 15m, 6h or 1d (default).")
    private Duration every = Duration.ofDays(1);

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description = "Whose clocks rounds follow, and times with no offset, such as Europe/Berlin (default UTC).")
    private ZoneId zone = Cadence.parseZone(null);

    @Option(names = "--week-start", paramLabel = "DAY", description = "The first day of a week (default thursday).")
    private DayOfWeek weekStart = Cadence.parseDay(null);

    @Mixin
    private final SlateOptions slate = new SlateOptions();

    @Mixin
    private final CatalogueOptions catalogue = new CatalogueOptions();

    @Option(names = "--learner", paramLabel = "NAME", description = "One learner of wolfpack slate (default auto).")
    private String name = Algorithm.auto().name();

    @Mixin
    private final LearnerOptions learner = new LearnerOptions();

    /** Returns the parser of a command that has these options. */
    static CommandLine parser(Object command) {
        return new CommandLine(command)
                .registerConverter(Duration.class, JobOptions::duration)
                .registerConverter(ZoneId.class, text -> convert(text, Cadence::parseZone))
                .registerConverter(DayOfWeek.class, text -> convert(text, Cadence::parseDay))
                .setExpandAtFiles(false) // An id may begin with @.
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpLongOptionsMaxWidth(26)
                .setUsageHelpWidth(100);
    }

    private static Duration duration(String text) {
        if (Durations.millis(text) < 0) {
            throw new TypeConversionException("'" + text + "' is not a time " + Durations.EXAMPLES);
        }
        return Duration.ofMillis(Durations.millis(text));
    }

    private static <T> T convert(String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException("'" + text + "' " + e.getMessage());
        }
    }

    Cadence cadence() {
        if (every.isZero() || every.toDays() > 36_525) {
            throw new IllegalArgumentException("--every must be from a millisecond to a century");
        }
        return new Cadence(every.toMillis(), zone, weekStart);
    }

    /** Returns the slate that every key starts from. */
    Slate template() {
        catalogue.requireLimits(slate);
        return slate.start(learner.named(name), catalogue.read(ReadOptions.DEFAULTS));
    }
}
