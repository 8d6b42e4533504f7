package org.changeover.problem;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.changeover.model.Instance;
import org.changeover.model.Job;
import org.changeover.model.Objective;
import org.changeover.model.WeightedSum;

/**
 * A plant's objective in whole numbers: each weight is already multiplied by that of its term, and is 0 where the term
 * is not in the sum. Never to be written to.
 */
public final class Costs {
    public final long makespan;
    public final long maxTardiness;
    public final long setupTime;

    /** By job: whether its due date counts. Without one, its weights on earliness, tardiness and lateness are 0. */
    public final boolean[] hasDue;

    /** By job. A free due date stands as 0, and is added to it. */
    public final long[] due;

    public final long[] earliness;
    public final long[] tardiness;

    /** What a job costs by being late at all. */
    public final long[] late;

    public final long[] flow;

    /** The job's own release, from which its flow time counts. */
    public final long[] flowFrom;

    /** Whether no job gains by ending later, so that the earliest timing of any orders is a best one. */
    public final boolean regular;

    private final boolean freeDue;

    Costs(Instance instance, ToLongFunction<BigDecimal> units) {
        int jobs = instance.jobs().size();
        ToLongFunction<BigDecimal> whole =
                weight -> weight.movePointRight(instance.weightDecimals()).longValueExact();
        WeightedSum sum = instance.weightedSum();
        makespan = whole.applyAsLong(sum.weightOf(Objective.MAKESPAN));
        maxTardiness = whole.applyAsLong(sum.weightOf(Objective.MAX_TARDINESS));
        setupTime = whole.applyAsLong(sum.weightOf(Objective.SETUP_TIME));
        hasDue = new boolean[jobs];
        due = new long[jobs];
        earliness = new long[jobs];
        tardiness = new long[jobs];
        late = new long[jobs];
        flow = new long[jobs];
        flowFrom = new long[jobs];
        boolean dueDatesCount = sum.usesDueDates();
        for (int j = 0; j < jobs; j++) {
            Job job = instance.jobs().get(j);
            flowFrom[j] = units.applyAsLong(job.release());
            hasDue[j] = dueDatesCount
                    && (instance.hasFreeDueDate() || instance.dueOf(job).isPresent());
            due[j] = hasDue[j] ? units.applyAsLong(instance.dueOf(job).orElse(BigDecimal.ZERO)) : 0;
            for (Map.Entry<Objective, BigDecimal> term : sum.weights().entrySet()) {
                if (hasDue[j] || !term.getKey().usesDueDates()) {
                    add(
                            j,
                            job,
                            term.getKey(),
                            weight -> whole.applyAsLong(weight.multiply(term.getValue())),
                            units.applyAsLong(BigDecimal.ONE));
                }
            }
        }
        regular = isZero(earliness);
        freeDue = instance.hasFreeDueDate();
    }

    private void add(int j, Job job, Objective term, ToLongFunction<BigDecimal> weighed, long oneTimeUnit) {
        switch (term) {
            case EARLINESS_TARDINESS -> {
                earliness[j] = weighed.applyAsLong(job.earlinessWeight());
                tardiness[j] += weighed.applyAsLong(job.tardinessWeight());
            }
            case TARDINESS -> tardiness[j] += weighed.applyAsLong(job.tardinessWeight());
            case LATE_JOBS -> late[j] = weighed.applyAsLong(job.tardinessWeight()) * oneTimeUnit;
            case FLOW_TIME -> flow[j] = weighed.applyAsLong(job.flowWeight());
            case MAKESPAN, MAX_TARDINESS, SETUP_TIME -> {}
        }
    }

    /** What a job adds to the sums over jobs by ending at a time; {@code dueDate} is the free due date, else 0. */
    public long ofJob(int j, long end, long dueDate) {
        long lateness = end - due[j] - dueDate;
        return flow[j] * (end - flowFrom[j])
                + (lateness > 0 ? late[j] + lateness * tardiness[j] : -lateness * earliness[j]);
    }

    /** The least that a job adds by ending at a time or later. An early job may yet end on time, and a free due date on its end. */
    public long leastOfJob(int j, long end) {
        long lateness = freeDue ? 0 : tardinessOf(j, end);
        return flow[j] * (end - flowFrom[j]) + tardiness[j] * lateness + (lateness > 0 ? late[j] : 0);
    }

    /** How long after its due date a job ends, or 0. */
    public long tardinessOf(int j, long end) {
        return hasDue[j] ? Math.max(0, end - due[j]) : 0;
    }

    /** Whether any job's end counts in a sum over jobs. */
    public boolean hasJobCosts() {
        return !(regular && isZero(tardiness) && isZero(late) && isZero(flow));
    }

    /** Whether the makespan, times a positive weight, is all that counts. */
    public boolean isMakespanAlone() {
        return makespan > 0 && maxTardiness == 0 && setupTime == 0 && !hasJobCosts();
    }

    /** The goal of a shop that has exactly these costs, if there is one. */
    Optional<Goal> goal() {
        if (makespan == 1 && isMakespanAlone()) {
            return Optional.of(Goal.MAKESPAN);
        }
        boolean onlyDueDates = makespan == 0 && maxTardiness == 0 && setupTime == 0 && isZero(late) && isZero(flow);
        return onlyDueDates && Arrays.stream(due).allMatch(date -> date >= 0)
                ? Optional.of(Goal.EARLINESS_TARDINESS)
                : Optional.empty();
    }

    /** No schedule that is over by the horizon costs more. */
    long worst(long horizon, int machines) {
        long worst = (makespan + setupTime * machines) * horizon;
        long longestTardiness = 0;
        for (int j = 0; j < due.length; j++) {
            longestTardiness = Math.max(longestTardiness, tardinessOf(j, horizon));
            worst += Math.max(earliness[j], tardiness[j]) * (horizon - Math.min(0, due[j]))
                    + late[j]
                    + flow[j] * horizon;
        }
        return worst + maxTardiness * longestTardiness;
    }

    private static boolean isZero(long[] weights) {
        for (long weight : weights) {
            if (weight != 0) {
                return false;
            }
        }
        return true;
    }
}
