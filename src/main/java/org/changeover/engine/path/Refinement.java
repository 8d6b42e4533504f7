package org.changeover.engine.path;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Splits nodes by which of some jobs a path has visited, so that it cannot come back to them. Only paths that repeat or miss
 * a job are lost, and those whose bound is beyond the limit.
 */
final class Refinement {
    static final int BYTES_AN_ARC = 100;

    private final Labels labels;
    private final Network network;

    /** By job plus 1, so that fillers come first: its bit if it is tracked, and the bits that a path still knows after it. */
    private final long[] bit;

    private final long[] remembered;

    /** The jobs that are never forgotten, and so can be made to appear. */
    private long required;

    private int tracked;

    /** By state: a node, the tracked jobs behind it, the shortest way there, and the node's next state. */
    private int[] nodeOf = new int[1024];

    private long[] behind = new long[1024];
    private long[] length = new long[1024];
    private int[] sibling = new int[1024];
    private int states;
    private int[] table = new int[2048];
    private final int[] firstState;

    /** The labels must be evaluated. */
    Refinement(Labels labels) {
        this.labels = labels;
        network = labels.network;
        bit = new long[network.jobs + 1];
        remembered = new long[network.jobs + 1];
        firstState = new int[network.size];
        Arrays.fill(firstState, -1);
    }

    boolean isEmpty() {
        return tracked == 0;
    }

    private long track(int job) {
        if (bit[job + 1] == 0 && tracked < Long.SIZE) {
            bit[job + 1] = 1L << tracked++;
        }
        return bit[job + 1];
    }

    /** A path may not come back to the job at one place of a walk by way of those up to another. */
    void forbidCycle(Walk walk, int from, int to) {
        long mask = track(walk.job[from]);
        remembered[Network.FILLER + 1] |= mask;
        for (int i = from + 1; i < to; i++) {
            remembered[walk.job[i] + 1] |= mask;
        }
    }

    void requireOnce(int job) {
        required |= track(job);
    }

    /** The split network, or null if it has more arcs than allowed. */
    @Nullable
    Network build(long limit, int mostArcs) {
        long[] ahead = trackedAhead();
        Network.Builder split = network.builder(network.size, network.arcs());
        int[] numbered = new int[1024];
        stateOf(0, 0, labels.multiplierSum());
        stateOf(network.size - 1, required, Labels.UNREACHED);
        for (int from = 0; from < network.size; from++) {
            for (int state = firstState[from]; state >= 0; state = sibling[state]) {
                numbered = states <= numbered.length ? numbered : Arrays.copyOf(numbered, 2 * states);
                numbered[state] = split.copyNode(network, from);
                for (int arc = network.firstArc[from]; arc < network.firstArc[from + 1]; arc++) {
                    int to = network.head[arc];
                    int job = network.job[to] + 1;
                    long arrival = length[state] + Labels.SCALE * network.costOf(arc);
                    long known = (behind[state] & (remembered[job] | required)) | bit[job];
                    if ((behind[state] & bit[job]) == 0
                            && (required & ~(known | ahead[to])) == 0
                            && arrival + labels.onward.avoiding(to, network.job[from]) <= limit) {
                        split.addArc(
                                stateOf(to, known & (ahead[to] | required), arrival + labels.reduced(to)),
                                network.costOf(arc));
                    }
                }
            }
            if (split.arcs() > mostArcs) {
                return null;
            }
        }
        return split.build(numbered);
    }

    /** By node: the tracked jobs that a path can reach after it while it would still remember them. */
    private long[] trackedAhead() {
        long[] ahead = new long[network.size];
        for (int from = network.size - 2; from >= 0; from--) {
            for (int arc = network.firstArc[from]; arc < network.firstArc[from + 1]; arc++) {
                int job = network.job[network.head[arc]] + 1;
                ahead[from] |= bit[job] | (ahead[network.head[arc]] & (remembered[job] | required));
            }
        }
        return ahead;
    }

    private int stateOf(int node, long known, long itsLength) {
        if (states == nodeOf.length) {
            grow();
        }
        int slot = slot(node, known);
        int state = table[slot] - 1;
        if (state < 0) {
            state = states++;
            table[slot] = states;
            nodeOf[state] = node;
            behind[state] = known;
            length[state] = itsLength;
            sibling[state] = firstState[node];
            firstState[node] = state;
        }
        length[state] = Math.min(length[state], itsLength);
        return state;
    }

    private int slot(int node, long known) {
        int slot = (int) (((node + known * 0xBF58476D1CE4E5B9L + (known >>> 32)) * 0x9E3779B97F4A7C15L) >>> 34)
                & (table.length - 1);
        for (int jump = 1;
                table[slot] != 0 && (nodeOf[table[slot] - 1] != node || behind[table[slot] - 1] != known);
                jump++) {
            slot = (slot + jump) & (table.length - 1);
        }
        return slot;
    }

    private void grow() {
        nodeOf = Arrays.copyOf(nodeOf, 2 * states);
        behind = Arrays.copyOf(behind, 2 * states);
        length = Arrays.copyOf(length, 2 * states);
        sibling = Arrays.copyOf(sibling, 2 * states);
        table = new int[4 * states];
        for (int state = 0; state < states; state++) {
            table[slot(nodeOf[state], behind[state])] = state + 1;
        }
    }
}
