package io.wolfpack.problem;

import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.StateFile;
import io.wolfpack.internal.traffic.BlockPairwise;
import io.wolfpack.internal.traffic.BlockPairwise.Solved;
import io.wolfpack.internal.traffic.Bpr;
import io.wolfpack.internal.traffic.Origin;
import io.wolfpack.internal.traffic.Paths;
import io.wolfpack.internal.traffic.Routing;
import io.wolfpack.internal.traffic.Routings;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All the trips of some {@link Roads}, routed. Immutable and safe to share between threads.
 *
 * <pre>{@code
 * Assignment today = Assignment.equilibrium().withGap(1e-10).solve(roads);
 * Assignment works = Assignment.equilibrium().solve(roads.withLink(0, roads.links().get(0).closed()), today);
 * }</pre>
 */
public final class Assignment {
    private static final String STORED_AS = "assignment";

    private final Roads roads;
    private final boolean system;
    private final Solved solved;

    /**
     * A path in use. Immutable.
     *
     * @param links in the order driven, by their places in {@link Roads#links()}
     */
    public record Route(String origin, String destination, double trips, List<Integer> links) {}

    private Assignment(Roads roads, boolean system, Solved solved) {
        this.roads = roads;
        this.system = system;
        this.solved = solved;
    }

    /** Returns a solver for the flows at which no driver gains by taking another path. */
    public static Solver equilibrium() {
        return new Solver(false);
    }

    /** Returns a solver for the flows with the least total travel time. */
    public static Solver systemOptimum() {
        return new Solver(true);
    }

    /** Reads what {@link #save} wrote, leaving the stream open. */
    public static Assignment load(InputStream in) throws IOException {
        Solved nothing = new Solved(new Routing(List.of()), new double[0], 0, 0);
        return StateFile.load(STORED_AS, in, new Assignment(Roads.blank(), false, nothing)::sync);
    }

    /** Writes the roads, the trips and the paths in use, leaving the stream open. */
    public void save(OutputStream out) throws IOException {
        StateFile.save(STORED_AS, this::sync, out);
    }

    /** Returns the roads and trips that were routed. */
    public Roads roads() {
        return roads;
    }

    /** Returns whether this is the drivers' equilibrium, and not the system optimum. */
    public boolean isEquilibrium() {
        return !system;
    }

    /** Returns each link's flow. */
    public List<Double> flows() {
        return Arrays.stream(solved.flow()).boxed().toList();
    }

    /** Returns what each link costs one trip at these flows. A closed link's cost is infinite. */
    public List<Double> costs() {
        return roads.costs(flows());
    }

    /**
     * Returns 1 less the cost of the shortest paths over the cost of the flows, measured at these flows; for a system
     * optimum, in marginal costs. It is above the gap asked for if the solver stopped short.
     */
    public double gap() {
        return solved.gap();
    }

    /** Returns what was minimized: Beckmann's objective for an equilibrium, or else the total travel time. */
    public double objective() {
        return system ? totalTravelTime() : roads.costs().value(solved.flow());
    }

    /** Returns the sum of flow times cost. */
    public double totalTravelTime() {
        return Vectors.dot(solved.flow(), roads.costs().costs(solved.flow()));
    }

    /** Returns how often the flows were improved. */
    public int iterations() {
        return solved.iterations();
    }

    /** Returns the paths in use, pair by pair. They are one of many ways to make up the flows. */
    public Stream<Route> routes() {
        return IntStream.range(0, roads.origins().size()).boxed().flatMap(origin -> routes(origin).stream());
    }

    /** Returns a row for each of {@link Roads#zones()}: its least cost to each zone, infinite if there is no path. */
    public Stream<List<Double>> costsBetweenZones() {
        int[] zones = roads.zones().stream()
                .mapToInt(zone -> roads.names().find(zone, -1))
                .toArray();
        IntFunction<double[]> from = roads.routings(1).leastCosts(roads.costs().costs(solved.flow()), zones);
        return Arrays.stream(zones)
                .mapToObj(zone -> Arrays.stream(from.apply(zone)).boxed().toList());
    }

    private List<Route> routes(int number) {
        Origin origin = roads.origins().get(number);
        Paths paths = solved.routing().paths().get(number);
        List<Route> routes = new ArrayList<>();
        for (int d = 0; d < origin.destinations().length; d++) {
            for (int path = paths.firstPath()[d]; path < paths.firstPath()[d + 1]; path++) {
                if (paths.flow()[path] > 0) {
                    routes.add(new Route(
                            roads.names().get(origin.node()),
                            roads.names().get(origin.destinations()[d]),
                            paths.flow()[path],
                            Arrays.stream(paths.linksOf(path)).boxed().toList()));
                }
            }
        }
        return routes;
    }

    private Assignment sync(Archive archive) {
        Roads stored = roads.sync(archive);
        Routings region = stored.routings(1);
        Routing routing = solved.routing().sync(archive, region);
        return new Assignment(
                stored,
                archive.sync(system),
                new Solved(routing, region.flows(routing), archive.sync(solved.gap()), archive.sync(iterations())));
    }

    /** Finds assignments, by blended pairwise Frank-Wolfe on each pair of zones. Immutable. */
    public static final class Solver {
        private final boolean system;
        private final BlockPairwise method;
        private final int threads;

        private Solver(boolean system) {
            this(system, new BlockPairwise(1e-6, 1000, gap -> {}), 1);
        }

        private Solver(boolean system, BlockPairwise method, int threads) {
            this.system = system;
            this.method = method;
            this.threads = threads;
        }

        /** Sets the relative gap at which to stop. The default is 1e-6; below 1e-12, rounding may stop it first. */
        public Solver withGap(double gap) {
            if (!(gap >= 0 && gap < 1)) {
                throw new IllegalArgumentException("the gap must be at least 0 and below 1, not " + gap);
            }
            return new Solver(system, new BlockPairwise(gap, method.iterationLimit(), method.progress()), threads);
        }

        /** Sets the most iterations. The default is 1,000. */
        public Solver withIterationLimit(int limit) {
            if (limit < 0) {
                throw new IllegalArgumentException("the limit on iterations must not be negative, as is " + limit);
            }
            return new Solver(system, new BlockPairwise(method.gap(), limit, method.progress()), threads);
        }

        /** Sets the most threads, which change no bit of the result. The default is 1. */
        public Solver withThreads(int most) {
            if (most < 1) {
                throw new IllegalArgumentException("threads must be at least 1, not " + most);
            }
            return new Solver(system, method, most);
        }

        /** Sets who is told each gap as it is measured, on the thread that called {@code solve}. */
        public Solver withProgress(DoubleConsumer listener) {
            return new Solver(system, new BlockPairwise(method.gap(), method.iterationLimit(), listener), threads);
        }

        /**
         * Routes the trips from nothing.
         *
         * @throws IllegalArgumentException if no path joins two zones that have trips; the message names them
         */
        public Assignment solve(Roads roads) {
            Routings region = roads.routings(threads);
            return solve(roads, region, Routing.none(region));
        }

        /** Routes the trips from the paths of an earlier assignment, whose links and trips may differ in any way. */
        public Assignment solve(Roads roads, Assignment start) {
            Routings region = roads.routings(threads);
            Routing earlier = start.solved.routing();
            return solve(roads, region, earlier.moved(start.roads.routings(1), region, roads.numbersOf(start.roads)));
        }

        private Assignment solve(Roads roads, Routings region, Routing start) {
            Bpr costs = system ? roads.costs().marginal() : roads.costs();
            return new Assignment(roads, system, method.solve(region, costs, start));
        }
    }
}
