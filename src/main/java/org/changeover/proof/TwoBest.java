package org.changeover.proof;

import java.util.Arrays;

/** For each node, the shortest path to it, its job before, and the shortest path with another job before. */
final class TwoBest {
    static final long UNREACHED = Long.MAX_VALUE;

    /** Costs are multiplied by this, so that whole multipliers can be fractions of a unit. */
    static final long SCALE = 256;

    private final long[] best;
    private final long[] second;
    private final int[] before;

    TwoBest(int nodes) {
        best = new long[nodes];
        second = new long[nodes];
        before = new int[nodes];
        Arrays.fill(best, UNREACHED);
        Arrays.fill(second, UNREACHED);
    }

    long best(int node) {
        return best[node];
    }

    /** The shortest path that can go on to a job without coming straight back to it. */
    long towards(int node, int job) {
        return before[node] == job ? second[node] : best[node];
    }

    void offer(int node, long length, int job) {
        if (length < best[node]) {
            second[node] = before[node] == job ? second[node] : best[node];
            best[node] = length;
            before[node] = job;
        } else if (length < second[node] && before[node] != job) {
            second[node] = length;
        }
    }

    /** Offers one node's paths to another. */
    void carry(int from, int to) {
        offer(to, best[from], before[from]);
        offer(to, second[from], Problem.NONE);
    }
}
