package io.wolfpack.internal.flow;

import io.wolfpack.Decision;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A vertex of the flow polytope as a spanning tree, with every arc outside the tree empty or full.
 *
 * <p>Flow above the lower bounds is counted in whole units, a power of two near 2^-60 of the largest amount. Ties are
 * then exact and nothing drifts, however many pivots are made. The tree hangs from an added root by artificial arcs,
 * which never return once they leave it. It is strongly feasible (Cunningham, 1976): every node can send more flow to
 * the root, so degenerate pivots cannot cycle.
 */
final class SpanningTreeBasis {
    private static final int ARTIFICIAL = -1;
    private static final long UNBOUNDED = 1L << 62;
    /** Four times the relative error of one addition. */
    private static final double ROUNDING = 0x1p-51;

    /** For each arc: 1 if its flow may rise, -1 if it may fall, 0 if it is in the tree or its bounds are equal. */
    final byte[] freedom;
    /** Prices under which {@code direction[arc] + potential[tail] - potential[head]} is zero on the tree. */
    final double[] potential;
    /** A bound on the rounding error of each potential. */
    final double[] error;

    private final Network network;
    private final double unit;
    private final long[] capacity;
    private final int root;
    private final int[] parent;
    /** The arc between each node and its parent. */
    private final int[] link;
    /** For each node: 1 if its link points to the parent, else -1. */
    private final byte[] sense;
    /** How much more each node can send to its parent, and receive from it. */
    private final long[] roomUp;

    private final long[] roomDown;
    /** The nodes in preorder, as a ring through the root. */
    private final int[] next;

    private final int[] previous;
    private final int[] depth;
    /** The arcs that may carry flow: full, in the tree, or with a lower bound. */
    private final BitSet used = new BitSet();

    /** Starts from the artificial arcs alone, which carry every supply. */
    SpanningTreeBasis(Network network) {
        this(network, unitOf(network), new long[network.arcs()]);
        long[] supply = Arrays.stream(network.supply()).mapToLong(this::units).toArray();
        for (int arc = 0; arc < capacity.length; arc++) {
            long lower = units(network.lower()[arc]);
            supply[network.tail()[arc]] -= lower;
            supply[network.head()[arc]] += lower;
            capacity[arc] = units(network.upper()[arc]) - lower;
            freedom[arc] = (byte) Long.signum(capacity[arc]);
        }
        Arrays.fill(link, ARTIFICIAL);
        rebuild(supply);
    }

    /** Copies a feasible basis. */
    SpanningTreeBasis(SpanningTreeBasis other) {
        this(other.network, other.unit, other.capacity);
        System.arraycopy(other.freedom, 0, freedom, 0, freedom.length);
        System.arraycopy(other.link, 0, link, 0, root);
        rebuild(other.outflow());
    }

    private SpanningTreeBasis(Network network, double unit, long[] capacity) {
        this.network = network;
        this.unit = unit;
        this.capacity = capacity;
        root = network.nodes();
        freedom = new byte[network.arcs()];
        link = new int[root];
        sense = new byte[root];
        roomUp = new long[root];
        roomDown = new long[root];
        parent = new int[root + 1];
        next = new int[root + 1];
        previous = new int[root + 1];
        depth = new int[root + 1];
        potential = new double[root + 1];
        error = new double[root + 1];
    }

    private static double unitOf(Network network) {
        double largest = Math.max(Arrays.stream(network.upper()).max().orElse(0), network.forcedFlow());
        return Math.scalb(1.0, Math.max(Math.getExponent(largest) - 60, Double.MIN_EXPONENT));
    }

    private long units(double amount) {
        return (long) Math.rint(amount / unit);
    }

    /** Sets every potential for a new direction. */
    void price(double[] direction) {
        for (int node = next[root]; node != root; node = next[node]) {
            price(node, direction);
        }
    }

    /** Returns whether no potential has overflowed. */
    boolean isPriced() {
        for (double bound : error) {
            if (!(bound < 0x1p970)) {
                return false;
            }
        }
        return true;
    }

    /** An artificial arc out of the root costs 1 and one into it nothing, which drives the first search for a flow. */
    private void price(int node, double[] direction) {
        int arc = link[node];
        int above = parent[node];
        double price = arc == ARTIFICIAL ? Math.min(0, sense[node]) : potential[above] - sense[node] * direction[arc];
        potential[node] = price;
        error[node] = error[above] + ROUNDING * Math.abs(price);
    }

    /** Sends all it can round the cycle that a free arc closes, and returns whether any flow moved. */
    boolean pivot(int entering, double[] direction) {
        boolean rising = freedom[entering] > 0;
        int from = rising ? network.tail()[entering] : network.head()[entering];
        int to = rising ? network.head()[entering] : network.tail()[entering];
        // Of the arcs that block, the last one from the apex leaves: that keeps the tree strongly feasible.
        long down = capacity[entering];
        long up = Long.MAX_VALUE;
        int blockedDown = root;
        int blockedUp = root;
        int apex = from;
        // Nothing blocks completely on the way up, so a degenerate pivot is settled without finding the apex.
        for (int other = to; down > 0 && apex != other; ) {
            if (depth[apex] >= depth[other]) {
                blockedDown = roomDown[apex] < down ? apex : blockedDown;
                down = Math.min(down, roomDown[apex]);
                apex = parent[apex];
            } else {
                blockedUp = roomUp[other] <= up ? other : blockedUp;
                up = Math.min(up, roomUp[other]);
                other = parent[other];
            }
        }
        long sent = Math.min(down, up);
        if (sent > 0) {
            sendUp(from, apex, -sent);
            sendUp(to, apex, sent);
        }
        long left = capacity[entering] - sent;
        if (up <= down) {
            exchange(entering, to, from, blockedUp, sent, left, direction);
        } else if (blockedDown != root) {
            exchange(entering, from, to, blockedDown, left, sent, direction);
        } else {
            setFreedom(entering, -freedom[entering]);
        }
        return sent > 0;
    }

    private void sendUp(int start, int apex, long amount) {
        for (int node = start; node != apex; node = parent[node]) {
            roomUp[node] -= amount;
            roomDown[node] += amount;
        }
    }

    private void setFreedom(int arc, int value) {
        freedom[arc] = (byte) value;
        used.set(arc, value <= 0 || network.lower()[arc] > 0);
    }

    /**
     * Cuts the link of {@code top}, and hangs its subtree by the entering arc from {@code inside} to {@code outside}.
     * The path from {@code inside} up to {@code top} turns over, and each of its nodes takes its own descendants along.
     */
    private void exchange(int entering, int inside, int outside, int top, long up, long down, double[] direction) {
        if (link[top] != ARTIFICIAL) {
            setFreedom(link[top], flowOnLink(top) == 0 ? 1 : -1);
        }
        setFreedom(entering, 0);
        int arc = entering;
        long newUp = up;
        long newDown = down;
        int above = outside;
        int last = root;
        for (int node = inside; above != top; ) {
            int oldParent = parent[node];
            int oldLink = link[node];
            long oldUp = roomUp[node];
            long oldDown = roomDown[node];
            parent[node] = above;
            link[node] = arc;
            sense[node] = (byte) (network.tail()[arc] == node ? 1 : -1);
            roomUp[node] = newUp;
            roomDown[node] = newDown;
            int end = detach(node, direction);
            if (last != root) {
                join(last, node);
            }
            last = end;
            above = node;
            node = oldParent;
            arc = oldLink;
            newUp = oldDown;
            newDown = oldUp;
        }
        join(last, next[outside]);
        join(outside, inside);
    }

    /** Takes what is left of a subtree out of the ring, prices it under its new parent, and returns its last node. */
    private int detach(int top, double[] direction) {
        int oldDepth = depth[top];
        int shift = depth[parent[top]] + 1 - oldDepth;
        int node = top;
        int last;
        do {
            depth[node] += shift;
            price(node, direction);
            last = node;
            node = next[node];
        } while (depth[node] > oldDepth);
        join(previous[top], node);
        return last;
    }

    private void join(int first, int second) {
        next[first] = second;
        previous[second] = first;
    }

    /** Gives up the flow still on artificial arcs, and returns how much demand that leaves unmet beyond rounding. */
    double dropUnrouted() {
        double unmet = 0;
        for (int node = 0; node < root; node++) {
            if (link[node] == ARTIFICIAL) {
                unmet += sense[node] < 0 ? roomUp[node] * unit : 0;
                setLink(node, 0);
            }
        }
        return unmet > 1e-12 * network.forcedFlow() + unit * (root + capacity.length) ? unmet : 0;
    }

    Decision vertex() {
        int[] arcs = new int[used.cardinality()];
        double[] amounts = new double[arcs.length];
        int arc = -1;
        for (int i = 0; i < arcs.length; i++) {
            arc = used.nextSetBit(arc + 1);
            arcs[i] = arc;
            long flow = flowOn(arc);
            amounts[i] = flow == capacity[arc] ? network.upper()[arc] : network.lower()[arc] + flow * unit;
        }
        return Decision.sparse(capacity.length, arcs, amounts);
    }

    private long flowOn(int arc) {
        if (freedom[arc] != 0 || capacity[arc] == 0) {
            return freedom[arc] < 0 ? capacity[arc] : 0;
        }
        int tail = network.tail()[arc];
        return link[tail] == arc ? roomDown[tail] : roomUp[network.head()[arc]];
    }

    private long flowOnLink(int node) {
        return sense[node] > 0 ? roomDown[node] : roomUp[node];
    }

    private long[] outflow() {
        long[] out = new long[root];
        for (int arc = used.nextSetBit(0); arc >= 0; arc = used.nextSetBit(arc + 1)) {
            out[network.tail()[arc]] += flowOn(arc);
            out[network.head()[arc]] -= flowOn(arc);
        }
        return out;
    }

    /** Only the links and the freedoms are stored. They fix the rest, but for an order of siblings that nothing reads. */
    void sync(Archive archive) {
        byte[] storedFreedom = archive.sync(freedom);
        int[] storedLink = archive.sync(link);
        if (!archive.isLoading()) {
            return;
        }
        archive.require(storedFreedom.length == freedom.length && storedLink.length == root, "a tree has a wrong size");
        long[] supply = outflow();
        System.arraycopy(storedFreedom, 0, freedom, 0, freedom.length);
        System.arraycopy(storedLink, 0, link, 0, root);
        archive.require(linksFitArcs() && rebuild(supply) && isStronglyFeasible(), "a tree does not fit the network");
    }

    private boolean linksFitArcs() {
        for (int node = 0; node < root; node++) {
            int arc = link[node];
            if (arc != ARTIFICIAL
                    && (freedom[arc] != 0 || (network.tail()[arc] != node && network.head()[arc] != node))) {
                return false;
            }
        }
        for (int arc = 0; arc < capacity.length; arc++) {
            boolean bound = capacity[arc] == 0 || link[network.tail()[arc]] == arc || link[network.head()[arc]] == arc;
            if (Math.abs(freedom[arc]) != (bound ? 0 : 1)) {
                return false;
            }
        }
        return true;
    }

    private boolean isStronglyFeasible() {
        for (int node = 0; node < root; node++) {
            if (roomUp[node] <= 0 || roomDown[node] < 0 || (link[node] == ARTIFICIAL && flowOnLink(node) != 0)) {
                return false;
            }
        }
        return true;
    }

    /** Derives the rest from the links and freedoms, using up {@code supply}. Returns whether the links are a tree. */
    private boolean rebuild(long[] supply) {
        for (int arc = 0; arc < capacity.length; arc++) {
            setFreedom(arc, freedom[arc]);
            if (freedom[arc] < 0) {
                supply[network.tail()[arc]] -= capacity[arc];
                supply[network.head()[arc]] += capacity[arc];
            }
        }
        int[] children = new int[root + 1];
        for (int node = 0; node < root; node++) {
            int arc = link[node];
            parent[node] = arc == ARTIFICIAL ? root : network.tail()[arc] + network.head()[arc] - node;
            children[parent[node]]++;
        }
        int[] leavesFirst = new int[root];
        int placed = 0;
        for (int start = 0; start < root; start++) {
            for (int node = start; node != root && children[node] == 0; node = parent[node]) {
                leavesFirst[placed++] = node;
                children[node]--;
                children[parent[node]]--;
                setLink(node, supply[node]);
                if (parent[node] != root) {
                    supply[parent[node]] += supply[node];
                }
            }
        }
        if (placed < root) {
            return false;
        }
        join(root, root);
        for (int i = root - 1; i >= 0; i--) {
            int node = leavesFirst[i];
            depth[node] = depth[parent[node]] + 1;
            join(node, next[parent[node]]);
            join(parent[node], node);
        }
        return true;
    }

    private void setLink(int node, long sentUp) {
        int arc = link[node];
        boolean pointsUp = arc == ARTIFICIAL ? sentUp >= 0 : network.tail()[arc] == node;
        long size = arc == ARTIFICIAL ? UNBOUNDED : capacity[arc];
        sense[node] = (byte) (pointsUp ? 1 : -1);
        roomUp[node] = pointsUp ? size - sentUp : -sentUp;
        roomDown[node] = size - roomUp[node];
    }
}
