package io.wolfpack.input.read;

import io.wolfpack.problem.Roads;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads one road network and its trips, each from TNTP or a table, whichever the content is. */
public final class RoadFiles {
    final Roads.Builder builder = Roads.builder();
    final double tollWeight;
    final double distanceWeight;

    private final ReadOptions options;
    private final Consumer<String> notes;
    private final Set<String> left = new LinkedHashSet<>();
    private final Set<String> entered = new LinkedHashSet<>();
    private final Map<String, String> centres = new HashMap<>();
    private double withinZones;

    /**
     * Prepares to read.
     *
     * @param notes is told how each file was understood, and of harmless faults
     */
    public RoadFiles(ReadOptions options, double tollWeight, double distanceWeight, Consumer<String> notes) {
        this.options = options;
        this.tollWeight = tollWeight;
        this.distanceWeight = distanceWeight;
        this.notes = notes;
    }

    /**
     * Returns a builder that holds the links and the trips.
     *
     * @param zones the nodes of each zone, for a table of trips whose header speaks of zones
     */
    public Roads.Builder read(Input network, Input trips, Map<String, List<String>> zones) {
        Tntp tntp = new Tntp(this);
        boolean numbered = TntpText.matches(network);
        if (numbered) {
            tntp.readNetwork(network);
        } else {
            LinkTable.read(network, options, this);
        }
        if (TntpText.matches(trips)) {
            tntp.readTrips(trips);
        } else {
            TripTable.read(trips, options, this, zones);
        }
        if (withinZones > 0) {
            note(trips.name() + " has trips within a zone, which use no link and are left out.");
        }
        if (!numbered) {
            warnOfDeadEnds(network.name());
        }
        return builder;
    }

    /** A misspelt name makes a node of its own, and so quietly takes a road away. */
    private void warnOfDeadEnds(String file) {
        Set<String> zones = Set.copyOf(builder.build().zones());
        List<String> ends = Stream.concat(left.stream(), entered.stream())
                .filter(node -> left.contains(node) != entered.contains(node) && !zones.contains(node))
                .toList();
        if (!ends.isEmpty()) {
            warn(file, "has nodes with no way in or no way out, whose links carry nothing: " + Table.list(ends));
        }
    }

    double fixedCost(double toll, double length) {
        return tollWeight * toll + distanceWeight * length;
    }

    void link(Roads.Link link) {
        builder.link(link);
        left.add(link.from());
        entered.add(link.to());
    }

    boolean isNode(String name) {
        return left.contains(name) || entered.contains(name);
    }

    /** A zone without links does no harm until a trip needs one. */
    void trips(String origin, String destination, double count) {
        boolean within = origin.equals(destination) && count >= 0;
        withinZones += within ? count : 0;
        if ((count != 0 && !within) || (isNode(origin) && isNode(destination))) {
            builder.trips(origin, destination, count);
        }
    }

    /** Returns the node at which a zone's trips start and end. A zone of several gets a new one, joined to each for free. */
    String centre(String zone, List<String> members) {
        return centres.computeIfAbsent(zone, absent -> {
            if (members.size() == 1) {
                return members.get(0);
            }
            String centre = "zone " + zone;
            if (isNode(centre)) {
                throw new IllegalArgumentException(
                        "a zone of several nodes needs the name '" + centre + "', which a node has");
            }
            for (String member : members) {
                link(new Roads.Link(centre, member, 0, 0, 0, 0, 0));
                link(new Roads.Link(member, centre, 0, 0, 0, 0, 0));
            }
            builder.noThroughTraffic(centre);
            return centre;
        });
    }

    void note(String line) {
        notes.accept(line);
    }

    void warn(String file, String fault) {
        note("Warning: " + file + " " + fault + ".");
    }
}
