package io.wolfpack.app.cli;

import io.wolfpack.input.read.CostDates;
import io.wolfpack.input.read.DayTable;
import io.wolfpack.input.read.Input;
import io.wolfpack.input.read.SkippedRows;
import io.wolfpack.input.read.Table;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.problem.Roads;
import io.wolfpack.problem.Traffic;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Plays {@link Traffic} day by day, or leaves it to {@link AssignmentRun} to route the trips once. */
@Command(
        name = "traffic",
        description = {
            "Routes a city's trips over its roads, to the drivers' equilibrium or the least total travel time.",
            "With --days, routes them each day before that day's capacities are known, and learns.",
            "It uses every processor unless --threads says otherwise."
        },
        footer = {
            "",
            "Examples:",
            "  wolfpack traffic net.tntp trips.tntp --flows flows.csv --nodes node.tntp --report map.html",
            "  wolfpack traffic links.csv trips.csv --gap 1e-10 --save today.solution",
            "  wolfpack traffic --start today.solution --close 10 15 --times times.csv",
            "  wolfpack traffic links.csv trips.csv --days days.csv --state roads.state"
        })
final class TrafficCommand extends ProblemCommand<double[], List<Double>, Traffic> {
    private static final List<String> FOR_DAYS = List.of(
            "--days",
            "--state",
            "--learner",
            "--oracles",
            "--gradient",
            "--half-life",
            "--step",
            "--seed",
            "--force",
            "--no-hindsight",
            "--decisions");

    @Mixin
    private final RoadOptions input = new RoadOptions();

    @Option(
            names = "--flows",
            paramLabel = "OUT",
            description = "Write from,to,flow,cost for each link. With --days, this is the next day's plan.")
    private @Nullable Path flows;

    @Mixin
    private final AssignmentRun once = new AssignmentRun();

    @Option(
            names = "--days",
            paramLabel = "FILE",
            description = "Learn day by day. Rows round,from,to,factor multiply a link's capacity in that round."
                    + " Repeat it for several files.")
    private List<Path> dayFiles = new ArrayList<>();

    private @Nullable Roads roads;

    TrafficCommand() {
        super("traffic", Score.COST);
    }

    @Override
    public Integer call() throws IOException {
        if (!isGiven("--threads")) {
            options.threads = Runtime.getRuntime().availableProcessors();
        }
        for (String flag : List.of("--toll-weight", "--distance-weight", "--uncrossed-zones")) {
            if (isGiven(flag) && !input.hasFiles()) {
                throw new IllegalArgumentException(flag + " applies as the files are read; give NETWORK and TRIPS");
            }
        }
        String daily = FOR_DAYS.stream().filter(this::isGiven).findFirst().orElse(null);
        if (daily == null) {
            once.run(spec, input, options, flows);
            return 0;
        }
        for (String flag : AssignmentRun.FLAGS) {
            if (isGiven(flag)) {
                throw new IllegalArgumentException(flag + " is for routing the trips once, and " + daily
                        + " for learning day by day" + (daily.equals("--state") ? "; --save keeps one solution" : ""));
            }
        }
        if (input.hasFiles() && dayFiles.isEmpty() && options.state == null) {
            throw new IllegalArgumentException(daily + " is for learning day by day; add --days FILE");
        }
        return super.call();
    }

    @Override
    RoundSource<double[], Traffic> open(RunContext context, @Nullable Traffic resumed) {
        boolean sample = resumed == null && !input.hasFiles();
        if (sample && !dayFiles.isEmpty()) {
            throw new IllegalArgumentException("--days needs NETWORK and TRIPS, or a --state that keeps them");
        }
        if (sample) {
            context.sample(TrafficSample.DESCRIPTION + ", for " + TrafficSample.DAYS + " days");
        }
        roads = input.roads(resumed == null ? null : resumed.roads(), context::note);
        if (resumed != null && !roads.equals(resumed.roads())) {
            throw new IllegalArgumentException("these are not the roads and trips that " + options.state
                    + " keeps; leave out the files and the changes, or start a new state");
        }
        return sample ? RoundSource.of(TrafficSample.days(roads)) : days(context, roads);
    }

    @Override
    Traffic start(Algorithm learner) {
        return Traffic.on(Objects.requireNonNull(roads), learner);
    }

    @Override
    Traffic load(InputStream in, int threads) throws IOException {
        return Traffic.load(in, threads);
    }

    @Override
    Map<String, Object> settings(Traffic traffic) {
        Map<String, Object> settings = new LinkedHashMap<>();
        settings.put("links", traffic.roads().links().size());
        settings.put("zones", traffic.roads().zones().size());
        settings.put("trips", traffic.roads().trips());
        return settings;
    }

    @Override
    DecisionView next(Traffic traffic) {
        return view(traffic, traffic.decide());
    }

    @Override
    DecisionView view(Traffic traffic, List<Double> decision) {
        return new DecisionView.Arcs(
                decision.stream().mapToDouble(Double::doubleValue).toArray(),
                link -> traffic.roads().links().get(link).toString());
    }

    @Override
    List<Path> outputs() {
        return Stream.ofNullable(flows).toList();
    }

    @Override
    void finish(RunContext context, Traffic traffic) throws IOException {
        if (flows != null) {
            TrafficTables.flows(traffic.roads(), traffic.decide(), flows);
        }
    }

    private RoundSource<double[], Traffic> days(RunContext context, Roads network) {
        List<Input> files = context.unlearned(dayFiles);
        SkippedRows skipped = new SkippedRows(input.format.read());
        CostDates dates = context.isSaved() ? new CostDates(context.memory(), context.isForced()) : null;
        DayTable reader = new DayTable(network.links(), skipped, dates);
        // Every file is read first, so that a bad row is met before the learning.
        List<DayTable.Day> days = new ArrayList<>();
        for (Input file : files) {
            try (Table table = Table.open(file, input.format.read())) {
                days.addAll(reader.read(table, context::note));
            }
        }
        skipped.report().ifPresent(context::note);
        input.format.rememberDateOrder(dates == null ? null : dates.order());
        return feed -> {
            for (int day = 0; day < days.size(); day++) {
                feed.label(days.get(day).label());
                feed.round(days.get(day).factors());
                feed.progress((day + 1.0) / days.size());
            }
        };
    }
}
