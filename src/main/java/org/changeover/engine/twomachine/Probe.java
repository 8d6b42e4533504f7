package org.changeover.engine.twomachine;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.changeover.engine.tour.TimeWindows;
import org.changeover.engine.tour.TourAnnealer;
import org.changeover.engine.tour.TourEnumerator;
import org.changeover.solve.core.Run;

/**
 * Asks whether some schedule meets a target. It visits the tours of the leading machine that are short enough. One
 * whose ends force too much idle time is dropped with all that share those ends; any other gives the second machine
 * windows, in which its tours are searched exactly and, failing that, annealed. With enough effort it is complete.
 */
final class Probe {
    /** An annealing move, in arcs looked at. */
    private static final int WORK_A_MOVE = 6;

    /** A longer tour would not set again in the time, so its first order is only warmed. */
    private static final double LARGEST_MELTED_TOUR = 300;

    private final Run run;
    private final Lane lead;
    private final Lane follower;
    private final TourAnnealer annealer;
    private final SplittableRandom random;
    private final long effort;
    private long target;
    private boolean undecided;

    /** {@code effort} is the work for each tour of the leading machine; the annealer is the follower's. */
    Probe(Run run, Lane lead, Lane follower, TourAnnealer annealer, SplittableRandom random, long target, long effort) {
        this.run = run;
        this.lead = lead;
        this.follower = follower;
        this.annealer = annealer;
        this.random = random;
        this.target = target;
        this.effort = effort;
    }

    /** Whether it is proved that nothing better than the best schedule meets the target, within this many efforts. */
    boolean refutes(int efforts) {
        TourEnumerator tours =
                new TourEnumerator(lead.problem, lead.assignment, target - lead.load, (from, to) -> true, random);
        boolean complete = tours.run(efforts * effort, run::stopped, (tour, length) -> {
            int[] blamed = visit(tour, tours::charge);
            tours.tighten(target - lead.load);
            return blamed;
        });
        run.count("nodes", tours.nodes());
        return complete && !undecided && !run.stopped();
    }

    /** Tries one tour of the leading machine, and returns the nodes whose arcs are done with. */
    int[] visit(int[] tour, LongConsumer charge) {
        target = Math.min(target, run.bestValue() - 1);
        long[] starts = lead.packedStarts(tour);
        long slack = target - starts[0];
        EndEffects first = new EndEffects(lead, follower, tour, starts, true);
        EndEffects last = new EndEffects(lead, follower, tour, starts, false);
        charge.accept(300L + 4L * tour.length);
        for (int jobs = 0; jobs <= EndEffects.MOST_JOBS; jobs++) {
            if (first.idle(jobs) + last.idle(jobs) > slack) {
                return (first.idle(jobs) > slack
                                ? first.blamed(jobs)
                                : last.idle(jobs) > slack
                                        ? last.blamed(jobs)
                                        : IntStream.concat(first.blamed(jobs), last.blamed(jobs))
                                                .distinct())
                        .toArray();
            }
        }
        int[] order = lead.order(tour);
        if (!exhaustsFollower(order, follower.windows(lead, starts, 0, slack, target), charge)
                && run.bestValue() > starts[0]) {
            undecided = true;
            long delay = random.nextLong(first.idle(EndEffects.MOST_JOBS), slack - last.idle(EndEffects.MOST_JOBS) + 1);
            anneal(order, starts, delay, target);
            charge.accept(effort);
        }
        return tour;
    }

    /** Fits the follower to the leading order, delayed as a whole. */
    void anneal(int[] order, long[] starts, long delay, long makespan) {
        TimeWindows windows = follower.windows(lead, starts, delay, delay, makespan);
        int[] tour = annealer.fit(
                follower.dispatch(windows),
                windows,
                effort / WORK_A_MOVE,
                Math.min(1, LARGEST_MELTED_TOUR / follower.size()),
                true,
                run::stopped);
        run.offer(TwoMachineShop.plan(run.shop, order, follower.order(tour)));
    }

    private boolean exhaustsFollower(int[] order, TimeWindows windows, LongConsumer charge) {
        long[][] cost = follower.problem.cost;
        TourEnumerator tours = new TourEnumerator(
                follower.problem,
                follower.assignment,
                target - follower.load,
                (from, to) ->
                        Math.max(windows.release[from] + windows.duration[from] + cost[from][to], windows.release[to])
                                        + windows.duration[to]
                                <= windows.deadline[to],
                random);
        boolean complete = tours.run(effort / 4, run::stopped, (tour, length) -> {
            tours.charge(10L * tour.length);
            return latePath(tour, windows).orElseGet(() -> {
                run.offer(TwoMachineShop.plan(run.shop, order, follower.order(tour)));
                return tour;
            });
        });
        charge.accept(tours.work());
        return complete;
    }

    /** The shortest stretch of a tour that runs without waiting from a release, or the start, past a deadline. */
    private Optional<int[]> latePath(int[] tour, TimeWindows windows) {
        int begin = 0;
        long time = 0;
        for (int i = 1; i <= tour.length; i++) {
            int node = i == tour.length ? 0 : tour[i];
            long arrival = time + follower.problem.cost[tour[i - 1]][node];
            begin = windows.release[node] >= arrival && node > 0 ? i : begin;
            time = Math.max(arrival, windows.release[node]) + windows.duration[node];
            if (time > windows.deadline[node]) {
                return Optional.of(Arrays.copyOfRange(tour, begin, i));
            }
        }
        return Optional.empty();
    }
}
