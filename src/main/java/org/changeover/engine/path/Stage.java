package org.changeover.engine.path;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.changeover.engine.bound.RouteTimes;
import org.changeover.problem.Costs;
import org.changeover.problem.Plant;

/**
 * Some machines and the operations that run on them, each with a window and a cost by its end. With one operation a job,
 * that is the whole problem. In a larger plant, the routes stand in only by their least times, and it is a relaxation.
 */
final class Stage {
    /** Where a machine may stand idle for no other reason than to make a job less early. */
    enum Idling {
        NEVER,
        AT_START,
        ANYWHERE
    }

    final Plant plant;
    final int[] machines;

    /** The operations, which are the jobs of the network. The arrays below follow their order. */
    final int[] operations;

    final long[] ready;
    final long[] earliestEnd;
    final long[] latestEnd;

    /** What a unit of setup time costs, and a unit of the time at which a machine is done. */
    long setupWeight;

    long doneWeight;
    long doneBy = Long.MAX_VALUE;

    /** Whether its network must keep every path that the checker of certificates has. */
    boolean plain;

    /** Whether the costs of the jobs count. */
    private boolean hasJobCosts;

    private final boolean whole;
    private final long[] tail;

    /** By job of the plant: its operations here, which share its cost. */
    private final int[] shares;

    /** A free due date is put so late that every schedule fits before it. */
    private final long dueDate;

    /** No operation of these machines may have a choice outside them. */
    Stage(Plant plant, RouteTimes times, int[] machines) {
        this.plant = plant;
        this.machines = machines;
        operations = Arrays.stream(machines)
                .flatMap(m -> Arrays.stream(plant.onMachine[m]))
                .map(c -> plant.operation[c])
                .distinct()
                .sorted()
                .toArray();
        whole = operations.length == plant.size && PathProof.objection(plant).isEmpty();
        dueDate = whole && plant.freeDue ? plant.horizon : 0;
        ready = byOperation(op -> plant.ready(op, times.earliestEnd));
        earliestEnd = byOperation(op -> times.earliestEnd[op]);
        latestEnd = byOperation(op -> times.latestEnd[op] + dueDate);
        tail = byOperation(op -> restOfRoute(op));
        shares = new int[plant.jobs];
        Arrays.stream(operations).forEach(op -> shares[plant.job[op]]++);
        setupWeight = plant.costs.setupTime;
        doneWeight = whole && machines.length == 1 ? plant.costs.makespan : 0;
        hasJobCosts = plant.costs.hasJobCosts();
    }

    static boolean hasIndependentJobs(Plant plant) {
        return plant.size == plant.jobs && Arrays.stream(plant.after).allMatch(earlier -> earlier.length == 0);
    }

    /** Whether every cost stays within what the labels can sum. */
    static boolean canHold(Plant plant) {
        return Math.max((double) plant.worstObjective(), (double) plant.horizon * plant.machines)
                < Labels.LARGEST_COST / 4.0;
    }

    private long[] byOperation(IntToLongFunction value) {
        return Arrays.stream(operations).mapToLong(value).toArray();
    }

    private long restOfRoute(int op) {
        long rest = 0;
        for (int next = plant.jobNext[op]; next != Plant.NONE; next = plant.jobNext[next]) {
            rest += plant.minWait[next]
                    + Arrays.stream(plant.duration, plant.firstChoice[next], plant.firstChoice[next + 1])
                            .min()
                            .orElseThrow();
        }
        return rest;
    }

    int indexOf(int choice) {
        return Arrays.binarySearch(operations, plant.operation[choice]);
    }

    boolean holdsJob(int job) {
        return shares[job] > 0;
    }

    Stage withoutJobCosts() {
        hasJobCosts = false;
        return this;
    }

    /** Asks only whether the makespan or the largest tardiness can meet a target. The machines' lengths guide the search. */
    Stage withTarget(long target) {
        doneWeight = 1;
        doneBy = plant.costs.makespan > 0 ? target : plant.horizon;
        for (int i = 0; i < operations.length; i++) {
            int job = plant.job[operations[i]];
            latestEnd[i] = Math.min(
                    latestEnd[i],
                    plant.costs.makespan == 0 && plant.costs.hasDue[job] ? plant.costs.due[job] + target : doneBy);
        }
        return this;
    }

    /** Closes each window where the operation alone would cost more than this. */
    Stage withCostsUpTo(long highest) {
        for (int i = 0; i < operations.length; i++) {
            long allowed = earliestEnd[i];
            for (long refused = latestEnd[i] + 1; refused - allowed > 1; ) {
                long middle = (allowed + refused) >>> 1;
                if (leastCost(i, middle, latestEnd[i]) + doneWeight * middle > highest) {
                    refused = middle;
                } else {
                    allowed = middle;
                }
            }
            latestEnd[i] = Math.min(latestEnd[i], allowed);
        }
        return this;
    }

    long due(int index) {
        return plant.costs.due[plant.job[operations[index]]] + dueDate;
    }

    boolean gainsByWaiting(int index) {
        return whole && hasJobCosts && plant.costs.earliness[plant.job[operations[index]]] > 0;
    }

    /** The least that an operation costs if it ends within a span. The cost is linear on each side of the due date. */
    long leastCost(int index, long from, long to) {
        return gainsByWaiting(index)
                ? Math.min(cost(index, from), cost(index, Math.max(from, Math.min(to, due(index)))))
                : cost(index, from);
    }

    long cost(int index, long end) {
        int job = plant.job[operations[index]];
        if (!hasJobCosts || whole) {
            return hasJobCosts ? plant.costs.ofJob(job, end, dueDate) : 0;
        }
        return plant.costs.leastOfJob(job, end + tail[index]) / shares[job];
    }

    /** Whether no job has a release, deadline or pin, and no machine a break. */
    boolean isUnconstrained() {
        return isUnconstrained(plant) && whole && doneBy == Long.MAX_VALUE;
    }

    static boolean isUnconstrained(Plant plant) {
        return !plant.hasBreaks
                && IntStream.range(0, plant.size)
                        .allMatch(op -> plant.release[op] == 0
                                && plant.pin[op] == Plant.NONE
                                && plant.deadline[plant.job[op]] == Plant.UNLIMITED);
    }

    /** About one due date, a gap closes at no cost: the jobs before it move later if they are early, else the others earlier. */
    Idling idling() {
        if (IntStream.range(0, operations.length).noneMatch(this::gainsByWaiting)) {
            return Idling.NEVER;
        }
        Costs costs = plant.costs;
        boolean common =
                IntStream.range(0, plant.jobs).allMatch(j -> costs.due[j] == costs.due[0] && costs.flow[j] == 0);
        return common && isUnconstrained() ? Idling.AT_START : Idling.ANYWHERE;
    }

    /** By machine: the first of those that do the same operations in the same times. */
    int[] groups() {
        int[] group = new int[plant.machines];
        for (int m : machines) {
            group[m] = Arrays.stream(machines)
                    .filter(other -> areAlike(other, m))
                    .findFirst()
                    .orElseThrow();
        }
        return group;
    }

    private boolean areAlike(int one, int other) {
        int[] a = plant.onMachine[one];
        int[] b = plant.onMachine[other];
        return a.length == b.length
                && IntStream.range(0, a.length)
                        .allMatch(i -> plant.operation[a[i]] == plant.operation[b[i]]
                                && plant.duration[a[i]] == plant.duration[b[i]]
                                && Arrays.equals(plant.setups.from[a[i]], plant.setups.from[b[i]]));
    }
}
