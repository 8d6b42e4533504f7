package org.changeover.engine.path;

import java.util.Arrays;

/** For each node, the jobs on some path and on all paths from it to one end of the network, its own included. */
final class Visits {
    final int words;
    final long[] possible;
    private final long[] certain;

    private Visits(Network network, int origin) {
        words = (network.jobs + 63) / 64;
        possible = new long[network.size * words];
        certain = new long[possible.length];
        Arrays.fill(certain, -1);
        Arrays.fill(certain, origin * words, (origin + 1) * words, 0);
    }

    static Visits onward(Network network) {
        Visits visits = new Visits(network, network.size - 1);
        for (int node = network.size - 2; node >= 0; node--) {
            for (int arc = network.firstArc[node]; arc < network.firstArc[node + 1]; arc++) {
                visits.inherit(node, network.head[arc]);
            }
            visits.include(node, network.job[node]);
        }
        return visits;
    }

    /** Drops each arc on whose paths some job must come twice, or cannot come at all. */
    static Network filter(Network network) {
        Visits after = onward(network);
        Visits before = new Visits(network, 0);
        return network.restricted((from, arc, to) -> {
            if (arc == network.firstArc[from]) {
                before.include(from, network.job[from]);
            }
            int covered = 0;
            for (int word = 0; word < after.words; word++) {
                if ((before.certain[from * after.words + word] & after.certain[to * after.words + word]) != 0) {
                    return false;
                }
                covered += Long.bitCount(
                        before.possible[from * after.words + word] | after.possible[to * after.words + word]);
            }
            if (covered == network.jobs) {
                before.inherit(to, from);
            }
            return covered == network.jobs;
        });
    }

    private void inherit(int node, int neighbour) {
        for (int word = 0; word < words; word++) {
            possible[node * words + word] |= possible[neighbour * words + word];
            certain[node * words + word] &= certain[neighbour * words + word];
        }
    }

    private void include(int node, int job) {
        if (job != Network.FILLER) {
            possible[node * words + (job >> 6)] |= 1L << job;
            certain[node * words + (job >> 6)] |= 1L << job;
        }
    }

    /** Whether a path with these jobs behind it can go on from a node and visit each other job once. */
    boolean completes(int node, long[] sets, int offset, int jobs) {
        int covered = 0;
        for (int word = 0; word < words; word++) {
            if ((sets[offset + word] & certain[node * words + word]) != 0) {
                return false;
            }
            covered += Long.bitCount(sets[offset + word] | possible[node * words + word]);
        }
        return covered == jobs;
    }
}
