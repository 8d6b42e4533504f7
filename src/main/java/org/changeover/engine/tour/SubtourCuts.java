package org.changeover.engine.tour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Finds sets of nodes that a fractional solution enters less than once, by a maximum flow from node 0 to each other. */
final class SubtourCuts {
    private static final double VIOLATION = 1e-4;
    private static final double ZERO = 1e-9;

    private final int[] firstArc;
    // Arc a ^ 1 is the reverse of arc a.
    private final int[] nextArc;
    private final int[] head;
    private final double[] capacity;
    private final double[] room;
    private final int[] reachedBy;
    private final int[] queue;
    /** Nodes that are known to be well connected to node 0, and so can stand in for it. */
    private final boolean[] connected;

    private SubtourCuts(int size, int[] from, int[] to, double[] value) {
        int[] used =
                IntStream.range(0, from.length).filter(arc -> value[arc] > ZERO).toArray();
        firstArc = new int[size];
        Arrays.fill(firstArc, -1);
        nextArc = new int[2 * used.length];
        head = new int[nextArc.length];
        capacity = new double[nextArc.length];
        room = new double[nextArc.length];
        for (int arc = 0; arc < nextArc.length; arc++) {
            int source = used[arc / 2];
            int tail = arc % 2 == 0 ? to[source] : from[source];
            // The search runs against the arcs, from a node towards node 0.
            head[arc] = from[source] + to[source] - tail;
            capacity[arc] = arc % 2 == 0 ? value[source] : 0;
            nextArc[arc] = firstArc[tail];
            firstArc[tail] = arc;
        }
        reachedBy = new int[size];
        queue = new int[size];
        connected = new boolean[size];
        connected[0] = true;
    }

    static List<BitSet> violated(int size, int[] from, int[] to, double[] value) {
        SubtourCuts cuts = new SubtourCuts(size, from, to, value);
        List<BitSet> sets = new ArrayList<>();
        BitSet covered = new BitSet();
        for (int node = 1; node < size; node = covered.nextClearBit(node + 1)) {
            BitSet set = cuts.cutOff(node);
            cuts.connected[node] = set.isEmpty();
            if (!set.isEmpty()) {
                sets.add(set);
            }
            covered.or(set);
        }
        return sets;
    }

    /** A set around the node that too little enters; empty if there is none. */
    private BitSet cutOff(int node) {
        System.arraycopy(capacity, 0, room, 0, room.length);
        BitSet reached = new BitSet();
        for (double flow = 0; flow < 1 - VIOLATION; ) {
            int end = search(node, reached);
            if (end < 0) {
                return reached;
            }
            double amount = 1;
            for (int at = end; at != node; at = head[reachedBy[at] ^ 1]) {
                amount = Math.min(amount, room[reachedBy[at]]);
            }
            for (int at = end; at != node; at = head[reachedBy[at] ^ 1]) {
                room[reachedBy[at]] -= amount;
                room[reachedBy[at] ^ 1] += amount;
            }
            flow += amount;
        }
        return new BitSet();
    }

    private int search(int node, BitSet reached) {
        reached.clear();
        reached.set(node);
        queue[0] = node;
        for (int next = 0, count = 1; next < count; next++) {
            for (int arc = firstArc[queue[next]]; arc >= 0; arc = nextArc[arc]) {
                if (room[arc] > ZERO && !reached.get(head[arc])) {
                    reached.set(head[arc]);
                    reachedBy[head[arc]] = arc;
                    if (connected[head[arc]]) {
                        return head[arc];
                    }
                    queue[count++] = head[arc];
                }
            }
        }
        return -1;
    }
}
