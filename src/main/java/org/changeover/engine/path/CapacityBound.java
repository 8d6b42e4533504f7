package org.changeover.engine.path;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.changeover.engine.bound.RouteTimes;
import org.changeover.problem.Plan;
import org.changeover.problem.Plant;
import org.changeover.problem.WorkCalendar;
import org.changeover.run.Run;

/**
 * Bounds the jobs' costs with a path for each job, through its operations and time. Machines may be overbooked, but their time
 * has a multiplier, and the value of all their time is paid back. A schedule overbooks nothing, so any multipliers from 0 up
 * give a bound. Setups are left out, and starts and durations are rounded down to whole cells, which keeps every order.
 */
final class CapacityBound {
    private static final int MOST_CELLS = 1500;
    private static final long MOST_WORK_A_PASS = 3_000_000;

    /** Neighbouring cells share a multiplier, which makes them quicker to tune. */
    private static final int SPANS = 64;

    private static final int MOST_STEPS = 1500;
    private static final int FAILURES_A_REDUCTION = 12;
    private static final double DEFLECTION = 0.8;

    private final Plant plant;
    private final RouteTimes times;

    /** Time is that of the one calendar that all machines share, or else the clock's. */
    private final WorkCalendar clock;

    private final long width;

    /** The last cell stands for all later ones too, and is free. */
    private final int last;

    private final int cellsASpan;

    /** By machine: the multipliers of the cells before each one, summed. */
    private final long[][] worth;

    /** By machine and span: the cells booked, less those that there are. */
    private final double[] overbooked;

    /** By step of a route and cell: the least cost from there on, and the choice that starts there if that is best. */
    private final long[][] onward;

    private final int[][] started;

    private CapacityBound(Plant plant, RouteTimes times, long makespan) {
        this.plant = plant;
        this.times = times;
        int[] busy = plant.busyMachines();
        clock = Arrays.stream(busy).allMatch(m -> plant.calendar[m].equals(plant.calendar[busy[0]]))
                ? plant.calendar[busy[0]]
                : WorkCalendar.ALWAYS;
        long span = clock.workBefore(makespan) + 1;
        long cells = Math.max(SPANS, Math.min(MOST_CELLS, MOST_WORK_A_PASS / plant.choices));
        width = (span + cells - 1) / cells;
        cellsASpan = (int) ((span / width + SPANS) / SPANS);
        last = cellsASpan * SPANS;
        worth = new long[plant.machines][last + 1];
        overbooked = new double[plant.machines * SPANS];
        int longestRoute = IntStream.range(0, plant.size).map(plant::step).max().orElseThrow();
        onward = new long[longestRoute + 1][last + 1];
        started = new int[longestRoute][last + 1];
    }

    /** The bound on the sums over jobs, tuned until the run stops or it no longer rises. */
    static long of(Plan plan, RouteTimes times, Effort effort, Run run) {
        CapacityBound relaxation = new CapacityBound(run.plant, times, plan.makespan(run.plant));
        int size = relaxation.overbooked.length;
        double[] multipliers = new double[size];
        double[] direction = new double[size];
        double stepFactor = 0.3;
        long best = 0;
        for (int step = 0, failures = 0; step < MOST_STEPS && stepFactor > 1e-4 && !run.stopped(); step++) {
            long bound = relaxation.evaluate(multipliers);
            effort.spend((long) run.plant.choices * relaxation.last / 2);
            if (bound > best) {
                best = bound;
                failures = 0;
            } else if (++failures % FAILURES_A_REDUCTION == 0) {
                stepFactor *= 0.6;
            }
            Arrays.setAll(
                    direction,
                    i -> Math.max(
                            multipliers[i] > 0 ? Double.NEGATIVE_INFINITY : 0,
                            DEFLECTION * direction[i] + relaxation.overbooked[i]));
            double length = stepFactor
                    * (plan.value - (double) best / Labels.SCALE)
                    / Math.max(1, SpaceDilation.dot(direction, direction));
            Arrays.setAll(multipliers, i -> Math.max(0, multipliers[i] + length * direction[i]));
        }
        return -Math.floorDiv(-best, Labels.SCALE);
    }

    private long evaluate(double[] multipliers) {
        // No sum of multipliers, over all jobs or all machines, can then overflow.
        double largest = 0x1p58 / last / (plant.jobs + plant.machines);
        long bound = 0;
        for (int m = 0; m < plant.machines; m++) {
            for (int cell = 0; cell < last; cell++) {
                worth[m][cell + 1] = worth[m][cell]
                        + Math.round(Math.min(largest, Labels.SCALE * multipliers[m * SPANS + cell / cellsASpan]));
            }
            bound -= worth[m][last];
        }
        Arrays.fill(overbooked, -cellsASpan);
        for (int job = 0; job < plant.jobs; job++) {
            bound += cheapestRoute(job);
            book(job);
        }
        return bound;
    }

    private long cheapestRoute(int job) {
        int first = plant.firstOfJob[job];
        int steps = plant.firstOfJob[job + 1] - first;
        long earliestEnd = times.earliestEnd[plant.lastOfJob(job)];
        for (int cell = 0; cell <= last; cell++) {
            onward[steps][cell] = Labels.SCALE
                    * plant.costs.leastOfJob(
                            job, Math.min(plant.horizon, Math.max(earliestEnd, clock.timeOfWork(cell * width))));
        }
        for (int step = steps - 1; step >= 0; step--) {
            long[] here = onward[step];
            long[] next = onward[step + 1];
            int release = releaseCell(first + step);
            Arrays.fill(here, Labels.UNREACHED);
            for (int c = plant.firstChoice[first + step]; c < plant.firstChoice[first + step + 1]; c++) {
                long[] sums = worth[plant.machine[c]];
                int length = cellsOf(c);
                for (int cell = release; cell <= last; cell++) {
                    int end = Math.min(last, cell + length);
                    long cost = sums[end] - sums[cell] + next[end];
                    if (cost < here[cell]) {
                        here[cell] = cost;
                        started[step][cell] = c;
                    }
                }
            }
            for (int cell = last - 1; cell >= 0; cell--) {
                if (here[cell + 1] < here[cell]) {
                    here[cell] = here[cell + 1];
                    started[step][cell] = Plant.NONE;
                }
            }
        }
        return onward[0][0];
    }

    private int releaseCell(int op) {
        return (int) Math.min(last, clock.workBefore(times.earliestStart[op]) / width);
    }

    private int cellsOf(int choice) {
        return (int) Math.min(last, plant.duration[choice] / width);
    }

    private void book(int job) {
        for (int step = 0, cell = 0; step < plant.firstOfJob[job + 1] - plant.firstOfJob[job]; step++) {
            while (started[step][cell] == Plant.NONE) {
                cell++;
            }
            int choice = started[step][cell];
            for (int end = Math.min(last, cell + cellsOf(choice)); cell < end; cell++) {
                overbooked[plant.machine[choice] * SPANS + cell / cellsASpan]++;
            }
        }
    }
}
