package org.changeover.engine.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Grows paths that visit no job twice, a job at a time, ranked by the labels. If the width suffices, it misses none. */
final class Beam {
    private final Labels labels;
    private final Network network;
    private final Visits ahead;
    private final Cutoff cutoff;
    private final List<int[]> parents = new ArrayList<>();
    private final List<int[]> nodes = new ArrayList<>();

    /** The labels must be evaluated. */
    Beam(Labels labels, Cutoff cutoff) {
        this.labels = labels;
        this.cutoff = cutoff;
        network = labels.network;
        ahead = Visits.onward(network);
    }

    /** Offers the best path that it finds, and returns a bound on those that it has not seen. */
    long search(int width, BooleanSupplier stopped) {
        long unseen = Labels.UNREACHED;
        States level = new States(network, ahead.words, width, unseen);
        level.count = 1;
        level.length[0] = labels.multiplierSum();
        for (int visited = 0; visited < network.jobs && level.count > 0; visited++) {
            long bar = cutoff.limit() + 1;
            States next = new States(network, ahead.words, width, bar);
            for (int state = 0; state < level.count; state++) {
                if (state % 1024 == 0 && stopped.getAsBoolean()) {
                    return -Labels.UNREACHED;
                }
                extend(level, state, level.node[state], level.length[state], next);
            }
            next.trim();
            unseen = Math.min(unseen, next.bar);
            parents.add(Arrays.copyOf(next.parent, next.count));
            nodes.add(Arrays.copyOf(next.node, next.count));
            level = next;
        }
        for (int state = 0; state < level.count; state++) {
            long length = level.length[state] + toEnd(level.node[state]);
            if (length <= cutoff.limit()) {
                offer(state, length / Labels.SCALE);
            }
        }
        return unseen;
    }

    private void extend(States level, int state, int from, long length, States next) {
        int offset = state * ahead.words;
        for (int arc = network.firstArc[from]; arc < network.firstArc[from + 1]; arc++) {
            int to = network.head[arc];
            int job = network.job[to];
            if (job != Network.FILLER && has(level.sets, offset, job)) {
                continue;
            }
            long arrival = length + Labels.SCALE * network.costOf(arc);
            int via = labels.onward.via[to];
            long bound = arrival
                    + (via >= 0 && has(level.sets, offset, via) ? labels.onward.second[to] : labels.onward.best[to]);
            if (bound < next.bar && ahead.completes(to, level.sets, offset, network.jobs)) {
                if (job == Network.FILLER) {
                    extend(level, state, to, arrival + labels.reduced(to), next);
                } else {
                    next.add(state, level.sets, to, arrival + labels.reduced(to), bound);
                }
            }
        }
    }

    private static boolean has(long[] sets, int offset, int job) {
        return (sets[offset + (job >> 6)] >>> job & 1) != 0;
    }

    /** The least cost from a node to the last one by fillers alone. */
    private long toEnd(int from) {
        long least = from == network.size - 1 ? 0 : Labels.UNREACHED;
        for (int arc = network.firstArc[from]; arc < network.firstArc[from + 1]; arc++) {
            int to = network.head[arc];
            if (network.job[to] == Network.FILLER) {
                least = Math.min(least, Labels.SCALE * network.costOf(arc) + labels.reduced(to) + toEnd(to));
            }
        }
        return least;
    }

    private void offer(int lastState, long cost) {
        int[] path = new int[network.jobs];
        for (int step = path.length - 1, state = lastState; step >= 0; state = parents.get(step--)[state]) {
            path[step] = nodes.get(step)[state];
        }
        cutoff.offer(new Walk(network, path, path.length, cost));
    }
}
