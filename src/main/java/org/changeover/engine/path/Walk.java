package org.changeover.engine.path;

import java.util.Arrays;

/** The jobs along one path, with their choices and times. A job may be missing, or come more than once. */
final class Walk {
    final int[] choice;
    final int[] job;
    final long[] time;

    /** The path's cost without multipliers. */
    final long cost;

    Walk(Network network, int[] nodes, int count, long cost) {
        this.cost = cost;
        job = new int[count];
        choice = new int[count];
        time = new long[count];
        for (int i = 0; i < count; i++) {
            job[i] = network.job[nodes[i]];
            choice[i] = network.choice[nodes[i]];
            time[i] = network.time[nodes[i]];
        }
    }

    /** Writes how many visits each job lacks, and says whether each has exactly one. */
    boolean countMissing(double[] missing) {
        Arrays.fill(missing, 1);
        boolean once = job.length == missing.length;
        for (int visited : job) {
            once &= missing[visited]-- > 0;
        }
        return once;
    }
}
