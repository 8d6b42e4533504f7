package org.changeover.engine.path;

import java.util.Arrays;

/**
 * A network without cycles, whose nodes are numbered so that every arc leads forward. Paths run from the first node to the
 * last. A node is the end of a job, or a filler such as idle time. Never to be written to.
 */
final class Network {
    /** The job and the choice of a filler. */
    static final int FILLER = -1;

    /** Whether an arc stays. */
    @FunctionalInterface
    interface Filter {
        boolean keeps(int from, int arc, int to);
    }

    final int jobs;
    final int size;

    /** Whether, of two paths over the same jobs to the same choice, the earlier one can go on at no more cost. */
    final boolean earlierIsBetter;

    /** By node. */
    final int[] job;

    final int[] choice;
    final long[] time;
    final long[] cost;

    /** By node: its arcs are those from its entry up to the next node's. */
    final int[] firstArc;

    /** By arc. */
    final int[] head;

    /** Empty if no arc has a cost. */
    final long[] arcCost;

    private Network(Builder built) {
        jobs = built.jobs;
        size = built.size;
        earlierIsBetter = built.earlierIsBetter;
        job = built.job;
        choice = built.choice;
        time = built.time;
        cost = built.cost;
        firstArc = built.firstArc;
        head = built.head;
        arcCost = built.arcCost;
    }

    int arcs() {
        return firstArc[size];
    }

    long bytes() {
        return 28L * job.length + 4L * head.length + 8L * arcCost.length;
    }

    long costOf(int arc) {
        return arcCost.length == 0 ? 0 : arcCost[arc];
    }

    /** The arcs that the filter keeps and that still lie on a path. The first and the last node always stay. */
    Network restricted(Filter filter) {
        long[] kept = new long[(arcs() >> 6) + 1];
        boolean[] reached = new boolean[size];
        reached[0] = true;
        for (int from = 0; from < size; from++) {
            for (int arc = firstArc[from], end = reached[from] ? firstArc[from + 1] : 0; arc < end; arc++) {
                if (filter.keeps(from, arc, head[arc])) {
                    kept[arc >> 6] |= 1L << arc;
                    reached[head[arc]] = true;
                }
            }
        }
        boolean[] alive = new boolean[size];
        alive[size - 1] = true;
        int nodes = 2;
        int arcs = 0;
        for (int from = size - 2; from >= 0; from--) {
            for (int arc = firstArc[from], end = reached[from] ? firstArc[from + 1] : 0; arc < end; arc++) {
                if ((kept[arc >> 6] >>> arc & 1) != 0 && alive[head[arc]]) {
                    alive[from] = true;
                    arcs++;
                }
            }
            nodes += alive[from] ? 1 : 0;
        }
        Builder rest = builder(nodes, arcs);
        int[] renumbered = new int[size];
        for (int from = 0; from < size; from++) {
            if (alive[from] || from == 0) {
                renumbered[from] = rest.copyNode(this, from);
                for (int arc = firstArc[from]; arc < firstArc[from + 1]; arc++) {
                    if ((kept[arc >> 6] >>> arc & 1) != 0 && alive[head[arc]]) {
                        rest.addArc(head[arc], costOf(arc));
                    }
                }
            }
        }
        return rest.build(renumbered);
    }

    /** A builder for a network of the same kind. */
    Builder builder(int nodes, int arcs) {
        return new Builder(jobs, earlierIsBetter, arcCost.length > 0, nodes, arcs);
    }

    /** Takes the nodes in order, each followed by its arcs. An arc names its head by a key, since that has no number yet. */
    static final class Builder {
        private final int jobs;
        private final boolean earlierIsBetter;
        private int size;
        private int arcs;
        private int[] job;
        private int[] choice;
        private long[] time;
        private long[] cost;
        private int[] firstArc;
        private int[] head;
        private long[] arcCost;

        Builder(int jobs, boolean earlierIsBetter, boolean hasArcCosts, int expectedNodes, int expectedArcs) {
            this.jobs = jobs;
            this.earlierIsBetter = earlierIsBetter;
            job = new int[expectedNodes + 1];
            choice = new int[job.length];
            time = new long[job.length];
            cost = new long[job.length];
            firstArc = new int[job.length + 1];
            head = new int[expectedArcs + 1];
            arcCost = new long[hasArcCosts ? head.length : 0];
        }

        int addNode(int itsJob, int itsChoice, long itsTime, long itsCost) {
            if (size == job.length) {
                int room = size + size / 2 + 1;
                job = Arrays.copyOf(job, room);
                choice = Arrays.copyOf(choice, room);
                time = Arrays.copyOf(time, room);
                cost = Arrays.copyOf(cost, room);
                firstArc = Arrays.copyOf(firstArc, room + 1);
            }
            job[size] = itsJob;
            choice[size] = itsChoice;
            time[size] = itsTime;
            cost[size] = itsCost;
            firstArc[size] = arcs;
            return size++;
        }

        int addFiller() {
            return addNode(FILLER, FILLER, 0, 0);
        }

        int copyNode(Network source, int node) {
            return addNode(source.job[node], source.choice[node], source.time[node], source.cost[node]);
        }

        /** Adds an arc from the latest node. */
        void addArc(int headKey, long itsCost) {
            if (arcs == head.length) {
                head = Arrays.copyOf(head, arcs + arcs / 2 + 1);
                arcCost = arcCost.length == 0 ? arcCost : Arrays.copyOf(arcCost, head.length);
            }
            if (itsCost != 0) {
                arcCost[arcs] = itsCost;
            }
            head[arcs++] = headKey;
        }

        int arcs() {
            return arcs;
        }

        Network build(int[] nodeOfKey) {
            for (int arc = 0; arc < arcs; arc++) {
                head[arc] = nodeOfKey[head[arc]];
            }
            firstArc[size] = arcs;
            return new Network(this);
        }
    }
}
