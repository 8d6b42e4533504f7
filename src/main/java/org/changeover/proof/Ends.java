package org.changeover.proof;

import static java.lang.Math.addExact;
import static java.lang.Math.multiplyExact;
import static org.changeover.proof.Problem.NONE;
import static org.changeover.proof.Problem.plusProduct;
import static org.changeover.proof.TwoBest.SCALE;
import static org.changeover.proof.TwoBest.UNREACHED;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.changeover.model.Instance;
import org.changeover.model.Job;
import org.changeover.model.Objective;
import org.changeover.model.PlantFeature;

/** Any objective on one machine, as a path through the times at which jobs end. */
final class Ends {
    private static final long MOST_NODES = 10_000_000;
    private static final long MOST_ARCS = 2_000_000_000;

    private final Knowledge known;
    private final Problem problem;
    private final int jobs;
    private final long highestValue;
    private final long setupWeight;
    private final long makespanWeight;

    /** With jobs as numbers, the last stands for the machine's start and end. */
    private final long[][] setup;

    private final long banned;

    /** By job and time: its cost if it ends then, or -1 if that alone would keep the claim. */
    private final long[][] cost;

    /** Without earliness, a best schedule starts each job as early as its order allows. */
    private final boolean idles;

    Ends(Knowledge known, long highestValue) {
        this.known = known;
        this.highestValue = highestValue;
        problem = known.problem;
        problem.requireOneMachine();
        Instance instance = problem.instance;
        jobs = instance.jobs().size();
        Refusal.unless(
                !instance.hasFreeDueDate()
                        && Set.of(
                                        PlantFeature.DEADLINES,
                                        PlantFeature.PINS,
                                        PlantFeature.WAITS,
                                        PlantFeature.OBJECTIVES)
                                .containsAll(instance.features()),
                "the rule needs given due dates, and neither calendars nor jobs that come after others");
        Refusal.unless(
                problem.horizon < MOST_NODES / jobs && problem.horizon < MOST_ARCS / jobs / jobs,
                "the horizon is too long for the rule");
        setupWeight = problem.weight(Objective.SETUP_TIME, BigDecimal.ONE);
        makespanWeight = problem.weight(Objective.MAKESPAN, BigDecimal.ONE);
        idles = instance.weightedSum().has(Objective.EARLINESS_TARDINESS)
                && instance.jobs().stream()
                        .anyMatch(job -> instance.dueOf(job).isPresent()
                                && problem.weight(Objective.EARLINESS_TARDINESS, job.earlinessWeight()) > 0);
        Changeovers times = problem.changeovers(0);
        banned = times.banned;
        setup = new long[jobs + 1][jobs + 1];
        for (int from = 0; from <= jobs; from++) {
            for (int to = 0; to <= jobs; to++) {
                setup[from][to] = from == to ? banned : times.setup(from == jobs ? NONE : from, to == jobs ? NONE : to);
                Refusal.unless(
                        from == jobs || to == jobs || setup[from][to] > 0 || problem.duration(to) > 0,
                        "the rule needs each job or its setup to take time");
            }
        }
        cost = IntStream.range(0, jobs).mapToObj(this::costsByEnd).toArray(long[][]::new);
    }

    private long[] costsByEnd(int index) {
        Job job = problem.instance.jobs().get(index);
        Optional<Long> due = problem.instance
                .dueOf(job)
                .filter(date -> problem.instance.weightedSum().usesDueDates())
                .map(problem::time);
        long early = due.isEmpty() ? 0 : problem.weight(Objective.EARLINESS_TARDINESS, job.earlinessWeight());
        long tardy = due.isEmpty()
                ? 0
                : addExact(
                        problem.weight(Objective.EARLINESS_TARDINESS, job.tardinessWeight()),
                        problem.weight(Objective.TARDINESS, job.tardinessWeight()));
        long late = due.isEmpty()
                ? 0
                : multiplyExact(
                        problem.weight(Objective.LATE_JOBS, job.tardinessWeight()), problem.time(BigDecimal.ONE));
        long longest = due.isEmpty() ? 0 : problem.weight(Objective.MAX_TARDINESS, BigDecimal.ONE);
        long flow = problem.weight(Objective.FLOW_TIME, job.flowWeight());
        long release = problem.time(job.release());
        return LongStream.rangeClosed(0, problem.horizon)
                .map(end -> {
                    long lateness = Math.subtractExact(end, due.orElse(end));
                    long own = plusProduct(
                            lateness > 0 ? plusProduct(late, lateness, tardy) : multiplyExact(-lateness, early),
                            flow,
                            Math.max(0, end - release));
                    // The largest tardiness and the makespan are no sums over jobs, so here they only rule ends out.
                    long atLeast = plusProduct(plusProduct(own, makespanWeight, end), longest, Math.max(0, lateness));
                    return end > problem.operations.get(index).deadline() || atLeast > highestValue ? -1 : own;
                })
                .toArray();
    }

    /** Whether every path costs too much. Each visit subtracts the job's multiplier, and a schedule does so once for each. */
    boolean isTooCostly(long[] multipliers) {
        int columns = jobs + 1;
        // A node says that the machine is free at a time, after a job.
        TwoBest free = new TwoBest((int) (problem.horizon + 1) * columns);
        free.offer(/* node= */ jobs, Problem.sum(multipliers), /* job= */ NONE);
        long shortest = UNREACHED;
        for (int time = 0; time <= problem.horizon; time++) {
            // The start goes first, since a job of no duration may follow it at once.
            for (int from = jobs; from >= 0; from--) {
                int node = time * columns + from;
                if (free.best(node) != UNREACHED) {
                    extend(free, time, from, multipliers);
                    long removal = from == jobs ? 0 : setup[from][jobs];
                    if (removal < banned) {
                        shortest = Math.min(
                                shortest,
                                plusProduct(
                                        free.best(node),
                                        SCALE,
                                        plusProduct(
                                                multiplyExact(setupWeight, removal), makespanWeight, time + removal)));
                    }
                    if (idles && time < problem.horizon) {
                        free.carry(node, node + columns);
                    }
                }
            }
        }
        return shortest > multiplyExact(SCALE, highestValue);
    }

    private void extend(TwoBest free, int time, int from, long[] multipliers) {
        for (int to = 0; to < jobs; to++) {
            Problem.Step step = problem.operations.get(to);
            long length = free.towards(time * (jobs + 1) + from, to);
            long earliest = problem.attached
                    ? addExact(Math.max(step.release(), time), setup[from][to])
                    : Math.max(step.release(), addExact(time, setup[from][to]));
            long start = step.pin() == NONE ? earliest : step.pin();
            long end = addExact(start, problem.duration(to));
            if (length != UNREACHED
                    && start >= earliest
                    && end <= problem.horizon
                    && cost[to][(int) end] >= 0
                    && known.allows(known.start + to, start)) {
                long paid = plusProduct(cost[to][(int) end], setupWeight, setup[from][to]);
                free.offer(
                        (int) end * (jobs + 1) + to,
                        Math.subtractExact(plusProduct(length, SCALE, paid), multipliers[to]),
                        from);
            }
        }
    }
}
