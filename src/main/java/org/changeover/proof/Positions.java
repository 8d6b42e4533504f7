package org.changeover.proof;

import static java.lang.Math.addExact;
import static java.lang.Math.multiplyExact;
import static org.changeover.proof.Problem.NONE;
import static org.changeover.proof.TwoBest.SCALE;
import static org.changeover.proof.TwoBest.UNREACHED;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.changeover.model.Job;
import org.changeover.model.Objective;

/**
 * Earliness and tardiness about one due date on one machine, as a path with a job in each position. Wherever the date lies,
 * the first and the last job together are at least their distance from it, and so on inwards. So the time from the end in
 * position k - 1 to that in position k is paid at least min(k, n - k) times.
 */
final class Positions {
    private static final int MOST_JOBS = 1000;
    private static final int MOST_TO_DROP = 128;

    private final Knowledge known;
    private final int jobs;
    private final Changeovers times;

    /** The highest cost, at a weight of 1, that would break the claim. */
    private final long limit;

    /** The first of the variables for a succession in a position, if the jobs are few enough. */
    private final int arcs;

    private final long[][] step;

    Positions(Knowledge known, long highestValue) {
        this.known = known;
        Problem problem = known.problem;
        problem.requireOneMachine();
        List<Job> all = problem.instance.jobs();
        jobs = all.size();
        long weight = all.stream()
                .mapToLong(job -> problem.weight(
                        Objective.EARLINESS_TARDINESS, job.earlinessWeight().min(job.tardinessWeight())))
                .min()
                .orElseThrow();
        Refusal.unless(
                weight > 0
                        && jobs <= MOST_JOBS
                        && all.stream().map(problem.instance::dueOf).distinct().count() == 1,
                "the rule needs at most 1,000 jobs, with one due date and weights on earliness and tardiness");
        limit = multiplyExact(SCALE, Math.floorDiv(highestValue, weight));
        times = problem.changeovers(0);
        arcs = jobs <= MOST_TO_DROP ? known.add((long) jobs * jobs * jobs, 1) : NONE;
        step = new long[jobs][jobs];
    }

    /** Whether every path costs too much. If not, it may drop the arcs whose paths all do. */
    boolean isTooCostly(long[] multipliers, boolean drops) {
        readSuccessions();
        long total = Problem.sum(multipliers);
        TwoBest forward = paths(multipliers, true);
        long shortest = IntStream.range(0, jobs)
                .filter(job -> mayEnd(job, false))
                .mapToLong(job -> forward.best((jobs - 1) * jobs + job))
                .min()
                .orElse(UNREACHED);
        if (drops && arcs != NONE) {
            TwoBest backward = paths(multipliers, false);
            for (int arc = jobs * jobs; arc < jobs * jobs * jobs; arc++) {
                int position = arc / jobs / jobs;
                int from = arc / jobs % jobs;
                int to = arc % jobs;
                long before = forward.towards((position - 1) * jobs + from, to);
                long after = backward.towards(position * jobs + to, from);
                if (isOpen(position, from, to)
                        && (before == UNREACHED
                                || after == UNREACHED
                                || Problem.sum(total, before, cost(position, from, to), after) > limit)) {
                    known.learn(new Knowledge.Fact(arcs + arc, false, 1));
                }
            }
        }
        return shortest == UNREACHED || addExact(shortest, total) > limit;
    }

    /** Each step is a setup and the next duration, or -1 where what is known rules the succession out. */
    private void readSuccessions() {
        int[] next = new int[jobs];
        int[] previous = new int[jobs];
        Arrays.fill(next, NONE);
        Arrays.fill(previous, NONE);
        for (int pair = 0; pair < jobs * jobs; pair++) {
            if (pair / jobs != pair % jobs && known.isTrue(known.next(pair / jobs, pair % jobs))) {
                next[pair / jobs] = pair % jobs;
                previous[pair % jobs] = pair / jobs;
            }
        }
        for (int from = 0; from < jobs; from++) {
            for (int to = 0; to < jobs; to++) {
                boolean open = from != to
                        && times.setup(from, to) < times.banned
                        && !known.isFalse(known.next(from, to))
                        && (next[from] == NONE || next[from] == to)
                        && (previous[to] == NONE || previous[to] == from);
                step[from][to] = open ? addExact(times.setup(from, to), known.problem.duration(to)) : -1;
            }
        }
    }

    private boolean mayEnd(int job, boolean first) {
        return (first ? times.setup(NONE, job) : times.setup(job, NONE)) < times.banned
                && known.allows(known.place + job, first ? 0 : jobs - 1)
                && IntStream.range(0, jobs)
                        .noneMatch(other ->
                                other != job && known.isTrue(first ? known.next(other, job) : known.next(job, other)));
    }

    private boolean isOpen(int position, int from, int to) {
        return step[from][to] >= 0
                && (arcs == NONE || !known.isFalse(arcs + (position * jobs + from) * jobs + to))
                && known.allows(known.place + from, position - 1)
                && known.allows(known.place + to, position);
    }

    private long cost(int position, int from, int to) {
        return multiplyExact(SCALE * Math.min(position, jobs - position), step[from][to]);
    }

    /** The shortest paths from one end to each position and job. Each visit subtracts the job's multiplier. */
    private TwoBest paths(long[] multipliers, boolean forward) {
        TwoBest paths = new TwoBest(jobs * jobs);
        IntStream.range(0, jobs)
                .filter(job -> mayEnd(job, forward))
                .forEach(job ->
                        paths.offer((forward ? 0 : jobs - 1) * jobs + job, Math.negateExact(multipliers[job]), NONE));
        for (int count = 1; count < jobs; count++) {
            int position = forward ? count : jobs - count;
            for (int from = 0; from < jobs; from++) {
                for (int to = 0; to < jobs; to++) {
                    int tail = forward ? (position - 1) * jobs + from : position * jobs + to;
                    int head = forward ? position * jobs + to : (position - 1) * jobs + from;
                    long length = isOpen(position, from, to) ? paths.towards(tail, head % jobs) : UNREACHED;
                    if (length != UNREACHED) {
                        paths.offer(
                                head,
                                Math.subtractExact(
                                        addExact(length, cost(position, from, to)), multipliers[head % jobs]),
                                tail % jobs);
                    }
                }
            }
        }
        return paths;
    }
}
