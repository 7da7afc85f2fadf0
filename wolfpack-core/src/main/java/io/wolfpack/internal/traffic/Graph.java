package io.wolfpack.internal.traffic;

import io.wolfpack.internal.state.Names;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Which links join which nodes. A node is a vertex, and one that no path may cross has a second vertex for the links
 * that end there, so that no search needs to know of the rule. Immutable and safe to share between threads.
 */
public final class Graph {
    final Names names;
    final int vertices;

    /** The vertex at which each node is reached. It is left from the vertex of its own number. */
    final int[] arrival;

    final int[] tail;
    final int[] head;
    private final int[] to;
    private @Nullable Hierarchy hierarchy;

    /** Takes each link's two nodes, and keeps them and the names. */
    public Graph(Names names, int[] from, int[] to, BitSet uncrossed) {
        this.names = names;
        arrival = new int[names.size()];
        int count = arrival.length;
        for (int node = 0; node < arrival.length; node++) {
            arrival[node] = uncrossed.get(node) ? count++ : node;
        }
        vertices = count;
        tail = from;
        this.to = to;
        head = new int[to.length];
        for (int link = 0; link < head.length; link++) {
            head[link] = arrival[to[link]];
        }
    }

    public Names names() {
        return names;
    }

    /** Returns the number here of each of another graph's links, or -1. Parallel links are matched in order. */
    public int[] numbersOf(Graph other) {
        int[] node = new int[other.names.size()];
        Arrays.setAll(node, theirs -> names.find(other.names.get(theirs), -1));
        // The links not yet matched that leave each node, as lists in file order.
        int[] next = new int[tail.length + names.size()];
        Arrays.fill(next, -1);
        for (int link = tail.length - 1; link >= 0; link--) {
            next[link] = next[tail.length + tail[link]];
            next[tail.length + tail[link]] = link;
        }
        int[] numbers = new int[other.tail.length];
        for (int theirs = 0; theirs < numbers.length; theirs++) {
            int from = node[other.tail[theirs]];
            numbers[theirs] = from < 0 ? -1 : take(next, tail.length + from, node[other.to[theirs]]);
        }
        return numbers;
    }

    private int take(int[] next, int list, int end) {
        for (int before = list; next[before] >= 0; before = next[before]) {
            int link = next[before];
            if (to[link] == end) {
                next[before] = next[link];
                return link;
            }
        }
        return -1;
    }

    /** Built at the first search, since a saved solution that only serves as a start needs none. */
    synchronized Hierarchy hierarchy() {
        if (hierarchy == null) {
            hierarchy = new Hierarchy(this, MinimumDegree.WIDEST);
        }
        return hierarchy;
    }
}
