package org.changeover.engine.path;

import java.util.Arrays;

/** The paths that have visited so many jobs: only those of least bound if there are too many, and none that is dominated. */
final class States {
    int count;
    int[] parent = new int[16];
    int[] node = new int[16];

    /** The reduced cost so far. */
    long[] length = new long[16];

    long[] sets;

    /** Paths with this bound or more are no longer taken. */
    long bar;

    private final Network network;
    private final int words;
    private final int width;
    private long[] bound = new long[16];

    /** Open addressing: a state's index plus 1, under its jobs and choice. */
    private int[] table = new int[64];

    States(Network network, int words, int width, long bar) {
        this.network = network;
        this.words = words;
        this.width = width;
        this.bar = bar;
        sets = new long[16 * words];
    }

    /** Adds the path that has visited a set of jobs and then the job of a node. */
    void add(int from, long[] fromSets, int to, long itsLength, long itsBound) {
        if (count == node.length) {
            makeRoom();
        }
        int job = network.job[to];
        for (int word = 0; word < words; word++) {
            sets[count * words + word] = fromSets[from * words + word];
        }
        sets[count * words + (job >> 6)] |= 1L << job;
        int slot = slot(count, to);
        int index = count;
        for (; table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
            int other = table[slot] - 1;
            if (network.choice[node[other]] == network.choice[to] && hasSameJobs(other, count)) {
                if (dominates(node[other], length[other], to, itsLength)) {
                    return;
                }
                if (dominates(to, itsLength, node[other], length[other])) {
                    index = other;
                    break;
                }
            }
        }
        parent[index] = from;
        node[index] = to;
        length[index] = itsLength;
        bound[index] = itsBound;
        if (index == count) {
            table[slot] = ++count;
        }
    }

    private boolean hasSameJobs(int one, int other) {
        for (int word = 0; word < words; word++) {
            if (sets[one * words + word] != sets[other * words + word]) {
                return false;
            }
        }
        return true;
    }

    /**
     * Sound because the rest of the dominated path could follow the other at no more cost and no later. So the best
     * schedule whose times and costs are least, compared from its last job backwards, is dominated nowhere.
     */
    private boolean dominates(int one, long oneLength, int other, long otherLength) {
        return network.time[one] == network.time[other]
                ? oneLength < otherLength || (oneLength == otherLength && one == other)
                : network.earlierIsBetter && network.time[one] < network.time[other] && oneLength <= otherLength;
    }

    private int slot(int state, int at) {
        long hash = network.choice[at] + (network.earlierIsBetter ? 0 : network.time[at] << 20);
        for (int word = 0; word < words; word++) {
            hash = ((hash * 0xBF58476D1CE4E5B9L) ^ sets[state * words + word]) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        return (int) ((hash * 0x9E3779B97F4A7C15L) >>> 34) & (table.length - 1);
    }

    private void makeRoom() {
        if (count >= 2 * width) {
            trim();
            Arrays.fill(table, 0);
        } else {
            parent = Arrays.copyOf(parent, 2 * count);
            node = Arrays.copyOf(node, 2 * count);
            length = Arrays.copyOf(length, 2 * count);
            bound = Arrays.copyOf(bound, 2 * count);
            sets = Arrays.copyOf(sets, 2 * count * words);
            table = new int[4 * count];
        }
        for (int state = 0; state < count; state++) {
            int slot = slot(state, node[state]);
            while (table[slot] != 0) {
                slot = (slot + 1) & (table.length - 1);
            }
            table[slot] = state + 1;
        }
    }

    /** Keeps about as many as the width allows, and lowers the bar to the least bound that may have been dropped. */
    void trim() {
        if (count <= width) {
            return;
        }
        long[] sample = new long[Math.min(count, 1024)];
        Arrays.setAll(sample, i -> bound[(int) ((long) i * count / sample.length)]);
        Arrays.sort(sample);
        long threshold = sample[(int) ((long) width * sample.length / count)];
        int ties = width;
        for (int state = 0; state < count; state++) {
            ties -= bound[state] < threshold ? 1 : 0;
        }
        int kept = 0;
        for (int state = 0; state < count && kept < width + width / 2; state++) {
            if (bound[state] < threshold || (bound[state] == threshold && ties-- > 0)) {
                parent[kept] = parent[state];
                node[kept] = node[state];
                length[kept] = length[state];
                bound[kept] = bound[state];
                System.arraycopy(sets, state * words, sets, kept++ * words, words);
            } else {
                bar = Math.min(bar, bound[state]);
            }
        }
        count = kept;
    }
}
