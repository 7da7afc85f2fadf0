package io.wolfpack.app.cli;

import io.wolfpack.input.read.Input;
import io.wolfpack.input.read.NodeFile;
import io.wolfpack.input.read.RoadFiles;
import io.wolfpack.problem.Roads;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files that describe roads and trips, and a planner's changes to them. */
final class RoadOptions {
    @Parameters(
            index = "0",
            paramLabel = "NETWORK",
            arity = "0..1",
            description = "A TNTP file, or a table from,to,capacity,free_flow_time[,b,power,length,toll] or in GMNS.")
    private @Nullable Path network;

    @Parameters(
            index = "1",
            paramLabel = "TRIPS",
            arity = "0..1",
            description = "A TNTP file, a table origin,destination,trips, or a matrix.")
    private @Nullable Path trips;

    @Option(
            names = "--nodes",
            paramLabel = "FILE",
            description = "A TNTP file or a table node,x,y, for the report's map and for the zones of GMNS.")
    private @Nullable Path nodeFile;

    @Persisted(Persisted.Change.ALWAYS)
    @Option(names = "--toll-weight", paramLabel = "W", description = "Added to a link's cost for each unit of toll.")
    private double tollWeight;

    @Persisted(Persisted.Change.ALWAYS)
    @Option(
            names = "--distance-weight",
            paramLabel = "W",
            description = "Added to a link's cost for each unit of length.")
    private double distanceWeight;

    @Persisted(Persisted.Change.ALWAYS)
    @Option(names = "--uncrossed-zones", description = "Let no path cross a zone. A TNTP network says so itself.")
    private boolean uncrossedZones;

    @Option(
            names = "--close",
            arity = "2",
            paramLabel = "FROM TO",
            hideParamSyntax = true,
            description = "Close the links from one node to another. Repeat it for more, or for the way back.")
    private List<String> closed = new ArrayList<>();

    @Option(
            names = "--widen",
            arity = "3",
            paramLabel = "FROM TO FACTOR",
            hideParamSyntax = true,
            description = "Multiply the capacity from one node to another. A factor below 1 narrows.")
    private List<String> widened = new ArrayList<>();

    @Option(names = "--scale-trips", paramLabel = "FACTOR", description = "Multiply all trips.")
    private @Nullable Double tripsFactor;

    @Mixin
    final FormatOptions format = new FormatOptions();

    private @Nullable NodeFile nodes;
    private boolean sample;

    boolean hasFiles() {
        return network != null;
    }

    /** Returns the roads of the files, or else the saved ones, or else the sample's, with the changes made. */
    Roads roads(@Nullable Roads saved, Consumer<String> note) {
        sample = network == null && saved == null;
        Roads roads = network != null ? read(network, note) : saved != null ? saved : TrafficSample.roads();
        for (int at = 0; at < closed.size(); at += 2) {
            roads = change(roads, "--close", closed.subList(at, at + 2), Roads.Link::closed);
        }
        for (int at = 0; at < widened.size(); at += 3) {
            double factor = factor(widened.get(at + 2));
            roads = change(
                    roads, "--widen", widened.subList(at, at + 2), link -> link.withCapacity(factor * link.capacity()));
        }
        return tripsFactor == null ? roads : roads.withTripsTimes(tripsFactor);
    }

    /** Returns where the nodes lie, as far as that is known. */
    Map<String, double[]> places() {
        return sample && nodeFile == null ? TrafficSample.places() : nodes().places();
    }

    /** Returns the numbers of the links between the two nodes that a flag gave, of which there must be some. */
    static int[] between(Roads roads, String flag, List<String> ends) {
        List<Roads.Link> links = roads.links();
        int[] found = IntStream.range(0, links.size())
                .filter(link -> ends.equals(
                        List.of(links.get(link).from(), links.get(link).to())))
                .toArray();
        if (found.length == 0) {
            throw new IllegalArgumentException(
                    flag + ": no link leads from '" + ends.get(0) + "' to '" + ends.get(1) + "'");
        }
        return found;
    }

    private Roads read(Path links, Consumer<String> note) {
        if (trips == null) {
            throw new IllegalArgumentException("give two files, NETWORK and TRIPS, not only " + links);
        }
        if (links.toString().equals("-") && trips.equals(links)) {
            throw new IllegalArgumentException("standard input cannot be both the network and its trips");
        }
        if (!(Math.min(tollWeight, distanceWeight) >= 0 && Double.isFinite(tollWeight + distanceWeight))) {
            throw new IllegalArgumentException("--toll-weight and --distance-weight must be numbers from 0");
        }
        Roads.Builder builder = new RoadFiles(format.read(), tollWeight, distanceWeight, note)
                .read(Input.of(links), Input.of(trips), nodes().zones());
        if (uncrossedZones) {
            builder.build().zones().forEach(builder::noThroughTraffic);
        }
        return builder.build();
    }

    private NodeFile nodes() {
        if (nodes == null) {
            nodes = nodeFile == null ? NodeFile.NONE : NodeFile.read(Input.of(nodeFile), format.read());
        }
        return nodes;
    }

    private static Roads change(Roads roads, String flag, List<String> ends, UnaryOperator<Roads.Link> change) {
        Roads changed = roads;
        for (int link : between(roads, flag, ends)) {
            changed = changed.withLink(link, change.apply(roads.links().get(link)));
        }
        return changed;
    }

    private static double factor(String text) {
        double factor = text.matches("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?") ? Double.parseDouble(text) : 0;
        if (factor == 0) {
            throw new IllegalArgumentException("--widen needs FROM, TO and a factor above 0, not '" + text + "'");
        }
        return factor;
    }
}
