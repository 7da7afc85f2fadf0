package io.wolfpack.problem;

import io.wolfpack.internal.Limits;
import io.wolfpack.internal.learner.OnlineLearner;
import io.wolfpack.internal.state.StateFile;
import io.wolfpack.internal.traffic.BlockPairwise;
import io.wolfpack.internal.traffic.BlockPairwise.Solved;
import io.wolfpack.internal.traffic.Bpr;
import io.wolfpack.internal.traffic.Routing;
import io.wolfpack.internal.traffic.Routings;
import io.wolfpack.internal.traffic.TrafficLearners;
import io.wolfpack.learner.Algorithm;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Routes all the trips of some {@link Roads} each day, before that day's capacities are known. Not safe to share
 * between threads.
 *
 * <pre>{@code
 * Traffic traffic = Traffic.on(roads, Algorithm.auto());
 * List<Double> plan = traffic.decide();
 * traffic.observe(new double[] {1, 0.5, 1});
 * }</pre>
 *
 * <p>A decision holds each link's flow, and a round the factor on each link's capacity, in the order of the links. A
 * round costs the total travel time.
 */
public final class Traffic implements Problem<double[], List<Double>> {
    private static final String STORED_AS = "traffic";
    private static final BlockPairwise HINDSIGHT = new BlockPairwise(1e-9, 200, gap -> {});

    private final Roads roads;
    private final Algorithm algorithm;
    private final Routings region;
    private final Bpr listed;
    private final double[] first;
    private final OnlineLearner learner;

    private Traffic(Roads roads, Algorithm algorithm, double @Nullable [] storedFirst) {
        this.roads = roads;
        this.algorithm = algorithm;
        region = roads.routings(algorithm.threads());
        listed = roads.costs().marginal();
        Solved start = storedFirst == null
                ? TrafficLearners.first(region, listed)
                : new Solved(Routing.none(region), storedFirst, 0, 0);
        first = start.flow();
        learner = TrafficLearners.start(
                algorithm.name(), region, listed, Algorithms.settings(algorithm), start.routing(), first);
    }

    /**
     * Starts a learner, which may be any that needs no projection, from the best routing for the listed capacities.
     *
     * @throws IllegalArgumentException if no path joins two zones that have trips; the message names them
     */
    public static Traffic on(Roads roads, Algorithm learner) {
        return new Traffic(roads, learner, null);
    }

    /** Reads what {@link #save} wrote, leaving the stream open. */
    public static Traffic load(InputStream in) throws IOException {
        return load(in, 1);
    }

    /** Reads what {@link #save} wrote, to go on with so many threads. */
    public static Traffic load(InputStream in, int threads) throws IOException {
        Algorithm blank = Algorithm.auto().withThreads(threads);
        return StateFile.load(STORED_AS, in, archive -> {
            Roads roads = Roads.blank().sync(archive);
            double[] first = archive.sync(new double[0]);
            archive.require(first.length == roads.links().size(), "its first flow does not fit the roads");
            Traffic traffic = new Traffic(roads, Algorithms.sync(archive, blank), first);
            traffic.learner.sync(archive);
            archive.require(
                    traffic.learner.decide().dimension() == traffic.region.dimension(),
                    "its flow does not fit the roads");
            return traffic;
        });
    }

    @Override
    public void save(OutputStream out) throws IOException {
        StateFile.save(
                STORED_AS,
                archive -> {
                    roads.sync(archive);
                    archive.sync(first);
                    Algorithms.sync(archive, algorithm);
                    learner.sync(archive);
                },
                out);
    }

    @Override
    public List<Double> decide() {
        return Arrays.stream(flows()).boxed().toList();
    }

    /** Takes one factor above 0 for each link. The array is not kept. */
    @Override
    public double observe(double[] factors) {
        Bpr day = day(factors, learner.round());
        double paid = day.value(flows());
        learner.observe(day);
        return paid;
    }

    /** The plan is the system optimum of the days' mean costs, to a relative gap of 1e-9 or for 200 iterations. */
    @Override
    public Hindsight<List<Double>> hindsight(List<double[]> rounds) {
        Bpr mean = listed;
        long number = 0;
        for (double[] factors : rounds) {
            number++;
            mean = mean.toward(day(factors, number), 1.0 / number);
        }
        double[] flow = HINDSIGHT.solve(region, mean, Routing.none(region)).flow();
        return new Hindsight<>(
                Arrays.stream(flow).boxed().toList(),
                rounds.stream()
                        .map(factors -> listed.withCapacityTimes(factors).value(flow))
                        .toList());
    }

    @Override
    public long rounds() {
        return learner.round() - 1;
    }

    @Override
    public Algorithm learner() {
        return algorithm;
    }

    @Override
    public Optional<String> following() {
        return learner.following();
    }

    /** Returns the roads and their trips. */
    public Roads roads() {
        return roads;
    }

    /** A mixture of vertices can fall below zero by a rounding error. */
    private double[] flows() {
        double[] flow = learner.decide().toArray();
        Arrays.setAll(flow, link -> Math.max(0, flow[link]));
        return flow;
    }

    private Bpr day(double[] factors, long round) {
        String when = "round " + round + ": ";
        if (factors.length != region.dimension()) {
            throw new IllegalArgumentException(
                    when + "there are " + factors.length + " factors for " + region.dimension() + " links");
        }
        for (int link = 0; link < factors.length; link++) {
            if (!(factors[link] > 0 && Limits.isUsable(factors[link]))) {
                throw new IllegalArgumentException(when + "the factor of link " + (link + 1) + ", "
                        + roads.links().get(link) + ", is " + factors[link] + "; it must be above 0 and at most 1e30");
            }
        }
        Bpr day = listed.withCapacityTimes(factors);
        roads.requireComputable(day, when);
        return day;
    }
}
