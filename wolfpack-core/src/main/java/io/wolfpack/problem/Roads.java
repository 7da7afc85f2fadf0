package io.wolfpack.problem;

import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.Limits;
import io.wolfpack.internal.Require;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.Names;
import io.wolfpack.internal.traffic.Bpr;
import io.wolfpack.internal.traffic.Graph;
import io.wolfpack.internal.traffic.Origin;
import io.wolfpack.internal.traffic.Routings;
import io.wolfpack.internal.traffic.TripList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A road network and the trips between its zones, in the user's own node names. {@link Assignment} routes the trips
 * once, and {@link Traffic} day by day. Immutable and safe to share between threads.
 */
public final class Roads {
    private static final int MOST_PAIRS = 50_000_000;

    private final List<Link> links;
    private final Graph graph;
    private final int[] zones;
    private final BitSet uncrossed;
    private final BitSet closed = new BitSet();
    private final List<Origin> origins;
    private final double trips;
    private final Bpr costs;

    /**
     * A one-way road, which costs {@code fixedCost + freeFlowTime * (1 + b * (flow / capacity)^power)}. Immutable.
     *
     * @param freeFlowTime infinite if the link is closed
     * @param fixedCost tolls and distance, in units of time
     */
    public record Link(
            String from, String to, double capacity, double freeFlowTime, double b, double power, double fixedCost) {
        /** Refuses a number that is not from 0 to 1e30, and a capacity of 0 if the time depends on the flow. */
        public Link {
            if (from.isEmpty() || to.isEmpty()) {
                throw new IllegalArgumentException("a node's name must not be empty");
            }
            Require.text("a node's name", from);
            Require.text("a node's name", to);
            boolean open = freeFlowTime != Double.POSITIVE_INFINITY;
            requireAmount("capacity", from, to, capacity);
            requireAmount("free-flow time", from, to, open ? freeFlowTime : 0);
            requireAmount("B", from, to, b);
            requireAmount("power", from, to, power);
            requireAmount("cost of toll and distance", from, to, fixedCost);
            if (capacity == 0 && open && freeFlowTime * b > 0 && power > 0) {
                throw new IllegalArgumentException("the capacity from '" + from + "' to '" + to
                        + "' is 0, but its time depends on its flow; give it a capacity, or a B of 0");
            }
        }

        /** Returns this link with another capacity. */
        public Link withCapacity(double other) {
            return new Link(from, to, other, freeFlowTime, b, power, fixedCost);
        }

        /** Returns this link closed. It keeps its place among the links, and carries nothing. */
        public Link closed() {
            return new Link(from, to, capacity, Double.POSITIVE_INFINITY, b, power, fixedCost);
        }

        @Override
        public String toString() {
            return from + " -> " + to;
        }
    }

    private Roads(List<Link> links, Graph graph, int[] zones, BitSet uncrossed, List<Origin> origins) {
        this.links = links;
        this.graph = graph;
        this.zones = zones;
        this.uncrossed = uncrossed;
        this.origins = origins;
        trips = origins.stream()
                .mapToDouble(origin -> Arrays.stream(origin.trips()).sum())
                .sum();
        int count = links.size();
        costs = new Bpr(new double[count], new double[count], new double[count], new double[count]);
        for (int number = 0; number < count; number++) {
            describe(number, links.get(number));
        }
        if (!Limits.isUsable(trips)) {
            throw new IllegalArgumentException("the trips add up to more than 1e30");
        }
        requireComputable(costs, "");
    }

    /** Returns a builder with no links. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the links, in the order of every list of flows or costs. */
    public List<Link> links() {
        return links;
    }

    /** Returns the nodes that trips were given for, even none, in the order in which they first were. */
    public List<String> zones() {
        return Arrays.stream(zones).mapToObj(graph.names()::get).toList();
    }

    /** Returns the number of trips between different zones. */
    public double trips() {
        return trips;
    }

    /** Returns what each link costs one trip at these flows. A closed link's cost is infinite. */
    public List<Double> costs(List<Double> flows) {
        if (flows.size() != links.size()) {
            throw new IllegalArgumentException("there are " + flows.size() + " flows for " + links.size() + " links");
        }
        double[] cost =
                costs.costs(flows.stream().mapToDouble(Double::doubleValue).toArray());
        closed.stream().forEach(link -> cost[link] = Double.POSITIVE_INFINITY);
        return Arrays.stream(cost).boxed().toList();
    }

    /** Returns these roads with one link, counted from 0, replaced by another between the same nodes. */
    public Roads withLink(int number, Link link) {
        if (!ends(links.get(number)).equals(ends(link))) {
            throw new IllegalArgumentException("link " + number + " is " + links.get(number) + ", not " + link);
        }
        List<Link> changed = new ArrayList<>(links);
        changed.set(number, link);
        return new Roads(List.copyOf(changed), graph, zones, uncrossed, origins);
    }

    /** Returns these roads with all trips multiplied by a factor above 0. */
    public Roads withTripsTimes(double factor) {
        Require.positive("factor for the trips", factor);
        List<Origin> scaled = origins.stream()
                .map(origin -> new Origin(
                        origin.node(),
                        origin.destinations(),
                        Vectors.scale(factor, origin.trips().clone())))
                .toList();
        return new Roads(links, graph, zones, uncrossed, scaled);
    }

    /**
     * Returns every way to route all trips, as flows on the links. Its oracle is exact for a direction without positive
     * entries, as is minus any gradient of costs, and otherwise a heuristic: longest paths are NP-hard.
     */
    public Region region() {
        return routings(1);
    }

    /** Returns Beckmann's objective, which is least at the equilibrium. Its gradient is the open links' costs. */
    public Objective beckmann() {
        return costs;
    }

    /** Returns the sum of flow times cost, which is least at the system optimum. */
    public Objective totalTravelTime() {
        return costs.marginal();
    }

    /** Roads are equal if they have the same links in the same order, and the same zones and trips. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Roads roads && Arrays.equals(Archive.save(this::sync), Archive.save(roads::sync));
    }

    @Override
    public int hashCode() {
        return Objects.hash(links, trips);
    }

    Routings routings(int threads) {
        return new Routings(graph, closed, origins, costs.base(), threads);
    }

    Bpr costs() {
        return costs;
    }

    Names names() {
        return graph.names();
    }

    List<Origin> origins() {
        return origins;
    }

    /** Refuses costs that could overflow, before any work depends on them. */
    void requireComputable(Bpr these, String when) {
        int link = these.firstOverflowing(trips);
        if (link >= 0) {
            throw new IllegalArgumentException(when + "link " + (link + 1) + ", " + links.get(link)
                    + ", would cost over 1e100 if all trips took it; its capacity is too small for its power");
        }
    }

    /** Returns the number here of each of some other roads' links, or -1. Parallel links are matched in order. */
    int[] numbersOf(Roads other) {
        return graph.numbersOf(other.graph);
    }

    /** Saves these roads and returns them, or returns the stored ones, which pass the same checks as a user's. */
    Roads sync(Archive archive) {
        List<Link> storedLinks = archive.sync(
                links,
                new Link("?", "?", 0, 0, 0, 0, 0),
                link -> new Link(
                        archive.sync(link.from),
                        archive.sync(link.to),
                        archive.sync(link.capacity),
                        archive.sync(link.freeFlowTime),
                        archive.sync(link.b),
                        archive.sync(link.power),
                        archive.sync(link.fixedCost)));
        int[] storedZones = archive.sync(zones);
        BitSet storedUncrossed = BitSet.valueOf(archive.sync(uncrossed.toByteArray()));
        List<Origin> storedOrigins = archive.sync(
                origins,
                new Origin(0, new int[0], new double[0]),
                origin -> new Origin(
                        archive.sync(origin.node()),
                        archive.sync(origin.destinations()),
                        archive.sync(origin.trips())));
        if (!archive.isLoading()) {
            return this;
        }
        Builder stored = builder();
        storedLinks.forEach(stored::link);
        Arrays.stream(storedZones).forEach(zone -> stored.trips(zone, zone, 0));
        storedUncrossed.stream().forEach(node -> stored.noThroughTraffic(stored.names.get(node)));
        for (Origin origin : storedOrigins) {
            for (int d = 0; d < origin.destinations().length; d++) {
                stored.trips(origin.node(), origin.destinations()[d], origin.trips()[d]);
            }
        }
        return stored.build();
    }

    /** Returns what the stored roads are read into. */
    static Roads blank() {
        return builder().link("?", "?", 1, 0).build();
    }

    private void describe(int number, Link link) {
        if (link.freeFlowTime == Double.POSITIVE_INFINITY) {
            closed.set(number);
            return;
        }
        double delay = link.freeFlowTime * link.b;
        costs.base()[number] = link.fixedCost + link.freeFlowTime + (link.power == 0 ? delay : 0);
        costs.delay()[number] = link.power == 0 ? 0 : delay;
        costs.capacity()[number] = link.capacity;
        costs.power()[number] = link.power;
    }

    private static List<String> ends(Link link) {
        return List.of(link.from, link.to);
    }

    private static void requireAmount(String what, String from, String to, double amount) {
        if (!(amount >= 0 && Limits.isUsable(amount))) {
            throw new IllegalArgumentException("the " + what + " from '" + from + "' to '" + to + "' is " + amount
                    + (amount < 0 ? ", which is negative" : "") + "; it must be from 0 to 1e30");
        }
    }

    /** Collects links, and then the trips between their nodes. Not safe to share between threads. */
    public static final class Builder {
        private final List<Link> links = new ArrayList<>();
        private final Names names = new Names();
        private final Set<Integer> zones = new LinkedHashSet<>();
        private final BitSet uncrossed = new BitSet();
        private final TripList trips = new TripList();

        private Builder() {}

        /** Adds a link with the usual B of 0.15 and power of 4. Nodes come into being as links name them. */
        public Builder link(String from, String to, double capacity, double freeFlowTime) {
            return link(new Link(from, to, capacity, freeFlowTime, 0.15, 4, 0));
        }

        /** Adds a link, up to a million in all. Links may be parallel. */
        public Builder link(Link link) {
            if (links.size() == Limits.MOST_ARCS) {
                throw new IllegalArgumentException("a network may have at most 1,000,000 links");
            }
            links.add(link);
            names.add(link.from);
            names.add(link.to);
            return this;
        }

        /** Adds to the trips between two nodes, which makes them zones. Trips within one zone use no link. */
        public Builder trips(String origin, String destination, double count) {
            return trips(node(origin), node(destination), count);
        }

        /** Lets paths start and end at a node, but not cross it, as suits the centre of a zone. */
        public Builder noThroughTraffic(String node) {
            uncrossed.set(node(node));
            return this;
        }

        /** Returns the roads. Trips that no path can carry are refused when they are first routed. */
        public Roads build() {
            if (links.isEmpty()) {
                throw new IllegalArgumentException("the network has no links");
            }
            int[] from = new int[links.size()];
            int[] to = new int[from.length];
            Arrays.setAll(from, link -> node(links.get(link).from));
            Arrays.setAll(to, link -> node(links.get(link).to));
            return new Roads(
                    List.copyOf(links),
                    new Graph(names.copy(), from, to, uncrossed),
                    zones.stream().mapToInt(Integer::intValue).toArray(),
                    (BitSet) uncrossed.clone(),
                    trips.origins(names.size()));
        }

        private Builder trips(int origin, int destination, double count) {
            requireAmount("number of trips", names.get(origin), names.get(destination), count);
            if (count > 0 && origin != destination) {
                if (trips.size() == MOST_PAIRS) {
                    throw new IllegalArgumentException("at most 50,000,000 pairs of zones may have trips");
                }
                trips.add(origin, destination, count);
            }
            zones.add(origin);
            zones.add(destination);
            return this;
        }

        private int node(String name) {
            int node = names.find(name, -1);
            if (node < 0) {
                throw new IllegalArgumentException("the zone '" + name + "' is unknown: no link starts or ends there");
            }
            return node;
        }
    }
}
