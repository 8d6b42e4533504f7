package org.changeover.engine.path;

import java.util.Arrays;

/**
 * The Lagrangian relaxation of "each job appears once": shortest paths on which a job may recur, but not in a 2-cycle, and
 * each visit subtracts the job's multiplier. A schedule subtracts each multiplier once, so any multipliers give a lower
 * bound. They are rounded to whole multiples of 1/{@link #SCALE} and all sums are exact, so no rounding cuts off an optimum.
 */
final class Labels {
    static final long SCALE = 256;
    static final long UNREACHED = 1L << 60;

    /** With costs up to here, and multipliers held so that no path sums more than 2^58 of them, nothing overflows. */
    static final long LARGEST_COST = 1L << 48;

    private static final int NOBODY = -2;

    /** For each node, the shortest path to one end with the node itself, its neighbour job, and the shortest by another. */
    static final class Side {
        final long[] best;
        final long[] second;
        final int[] via;

        Side(int size) {
            best = new long[size];
            second = new long[size];
            via = new int[size];
        }

        long avoiding(int node, int job) {
            return via[node] == job ? second[node] : best[node];
        }
    }

    final Network network;
    final Side onward;
    private final long[] multiplier;
    private long multiplierSum;
    private int[] trace = new int[64];

    Labels(Network network) {
        this.network = network;
        onward = new Side(network.size);
        multiplier = new long[network.jobs + 1];
    }

    long multiplierSum() {
        return multiplierSum;
    }

    /** A node's cost less its job's multiplier. */
    long reduced(int node) {
        return SCALE * network.cost[node] - multiplier[network.job[node] + 1];
    }

    /** Sets the multipliers, fills in the paths onward, and returns the bound; {@link #UNREACHED} if there is no path. */
    long evaluate(double[] multipliers) {
        double largest = 0x1p58 / Math.max(network.size, network.jobs);
        multiplierSum = 0;
        for (int job = 0; job < network.jobs; job++) {
            multiplier[job + 1] = Math.round(Math.max(-largest, Math.min(largest, SCALE * multipliers[job])));
            multiplierSum += multiplier[job + 1];
        }
        int last = network.size - 1;
        onward.best[last] = 0;
        onward.second[last] = UNREACHED;
        onward.via[last] = NOBODY;
        for (int node = last - 1; node >= 0; node--) {
            pull(node);
        }
        return onward.best[0] == UNREACHED ? UNREACHED : onward.best[0] + multiplierSum;
    }

    private void pull(int node) {
        long[] best = onward.best;
        int[] head = network.head;
        int own = network.job[node];
        long first = UNREACHED;
        long second = UNREACHED;
        int via = NOBODY;
        for (int arc = network.firstArc[node], end = network.firstArc[node + 1]; arc < end; arc++) {
            int to = head[arc];
            long step = SCALE * network.costOf(arc);
            if (best[to] + step < second) {
                long length = onward.avoiding(to, own) + step;
                int next = network.job[to];
                if (length < first) {
                    second = next == via ? second : first;
                    first = length;
                    via = next;
                } else if (length < second && next != via) {
                    second = length;
                }
            }
        }
        settle(onward, node, first, second, via);
    }

    private void settle(Side side, int node, long first, long second, int via) {
        long own = reduced(node);
        side.best[node] = first > UNREACHED / 2 ? UNREACHED : first + own;
        side.second[node] = second > UNREACHED / 2 ? UNREACHED : second + own;
        // Two fillers round a job are no 2-cycle.
        side.via[node] = via == Network.FILLER ? NOBODY : via;
    }

    /** The shortest path of the last evaluation, which must have found one. */
    Walk shortest() {
        int count = 0;
        long cost = 0;
        for (int node = 0, previous = Network.FILLER; node < network.size - 1; ) {
            int own = network.job[node];
            long rest = onward.avoiding(node, previous) - reduced(node);
            int arc = network.firstArc[node];
            while (onward.avoiding(network.head[arc], own) + SCALE * network.costOf(arc) != rest
                    || (previous != Network.FILLER && network.job[network.head[arc]] == previous)) {
                arc++;
            }
            previous = own;
            node = network.head[arc];
            cost += network.costOf(arc) + network.cost[node];
            if (network.job[node] != Network.FILLER) {
                trace = count < trace.length ? trace : Arrays.copyOf(trace, 2 * count);
                trace[count++] = node;
            }
        }
        return new Walk(network, trace, count, cost);
    }

    /** The shortest paths from the first node, at the multipliers of the last evaluation. Those beyond the limit are left out. */
    Side backward(long limit) {
        Side side = new Side(network.size);
        Arrays.fill(side.best, UNREACHED);
        Arrays.fill(side.second, UNREACHED);
        Arrays.fill(side.via, NOBODY);
        side.best[0] = multiplierSum;
        for (int node = 0; node < network.size; node++) {
            settle(side, node, side.best[node], side.second[node], side.via[node]);
            if (side.best[node] + onward.best[node] - reduced(node) <= limit) {
                push(side, node);
            }
        }
        return side;
    }

    private void push(Side side, int node) {
        int own = network.job[node];
        for (int arc = network.firstArc[node], end = network.firstArc[node + 1]; arc < end; arc++) {
            int to = network.head[arc];
            long length = side.avoiding(node, network.job[to]) + SCALE * network.costOf(arc);
            if (length < side.best[to]) {
                side.second[to] = side.via[to] == own ? side.second[to] : side.best[to];
                side.best[to] = length;
                side.via[to] = own;
            } else if (length < side.second[to] && side.via[to] != own) {
                side.second[to] = length;
            }
        }
    }

    /** The bound for the paths that use an arc. */
    long through(Side backward, int from, int arc, int to) {
        return backward.avoiding(from, network.job[to])
                + SCALE * network.costOf(arc)
                + onward.avoiding(to, network.job[from]);
    }

    /** Only the arcs whose bound is within a limit, at the multipliers of the last evaluation. */
    Network within(Side backward, long limit) {
        return network.restricted((from, arc, to) -> through(backward, from, arc, to) <= limit);
    }
}
