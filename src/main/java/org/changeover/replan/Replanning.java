package org.changeover.replan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.changeover.check.Checker;
import org.changeover.check.Verdict;
import org.changeover.model.Instance;
import org.changeover.model.Objective;
import org.changeover.model.Operation;
import org.changeover.model.Result;
import org.changeover.model.Status;
import org.changeover.problem.Plan;
import org.changeover.problem.Plant;
import org.changeover.solve.Options;
import org.changeover.solve.SolverFaultException;
import org.changeover.timing.Plans;
import org.jspecify.annotations.Nullable;

/** A solve that starts from an earlier plan and stays close to it. Up to a given time, that plan may be kept as it is. */
public final class Replanning {
    private static final int MOST_NAMED = 5;

    private final Instance orders;
    private final @Nullable Frozen frozen;
    private final BigDecimal now;
    private final OldPlan old;
    private final @Nullable Result start;
    private final List<String> notes = new ArrayList<>();

    /** The plan may lack orders, have others, or no longer fit. {@code until} is null if nothing is kept. */
    public Replanning(Instance orders, Result plan, @Nullable BigDecimal until) {
        this.orders = orders;
        OldPlan given = new OldPlan(new Plant(orders), plan);
        now = until == null ? BigDecimal.ZERO : until;
        frozen = until == null ? null : new Frozen(given, plan, until);
        old = frozen == null ? given : new OldPlan(new Plant(frozen.instance), plan);
        if (frozen != null) {
            notes.add("kept: %d of the %d operations had begun, and keep their machines and starts"
                    .formatted(frozen.kept, old.plant.size));
        }
        name("no longer ordered, and left out of the old plan", List.copyOf(old.removed));
        name("new since the old plan", old.jobs(op -> !old.has(op)));
        name("no longer able to run on the old machine", old.jobs(op -> old.has(op) && old.choice[op] == Plant.NONE));
        start = Checker.check(problem(), plan).feasible() ? plan : refitted();
    }

    /** The operation, fixed to one of its machines and to a start. */
    public static Operation pinned(Operation operation, String machine, BigDecimal start) {
        return operation.toBuilder()
                .choices(List.of(operation.choiceOn(machine).orElseThrow()))
                .start(start)
                .build();
    }

    private void name(String what, List<String> jobs) {
        if (!jobs.isEmpty()) {
            notes.add(what + ": " + String.join(", ", jobs.subList(0, Math.min(MOST_NAMED, jobs.size())))
                    + (jobs.size() > MOST_NAMED ? " and " + (jobs.size() - MOST_NAMED) + " more" : ""));
        }
    }

    private @Nullable Result refitted() {
        Plan plan = sharesAnOperation() ? Refit.of(old) : null;
        notes.add(
                plan == null
                        ? "the old plan's order no longer gives a schedule, so the search starts afresh"
                        : "the search starts from the old plan's order, timed afresh"
                                + (old.jobs(op -> !old.has(op)).isEmpty() ? "" : ", with the new work put in"));
        if (plan == null) {
            return null;
        }
        Result.Builder result = Result.builder(Status.FEASIBLE);
        Plans.addRows(old.plant, plan, result);
        return result.build();
    }

    public boolean sharesAnOperation() {
        return IntStream.range(0, old.plant.size).anyMatch(old::has);
    }

    /** The instance to solve: the orders, with what is kept. */
    public Instance problem() {
        return old.plant.instance;
    }

    /** The options, with the warm start if there is one. */
    public Options.Builder startFrom(Options.Builder options) {
        return start == null ? options : options.warmStart(start);
    }

    /** A result for {@link #problem()} as one for the orders, without the changes that gain nothing. It has passed the checker. */
    public Result finish(Result solved) {
        Result.Builder noted = solved.toBuilder();
        notes.forEach(noted::note);
        if (solved.schedule().isEmpty()) {
            return noted.build();
        }
        Plan found = Plans.adopt(old.plant, solved, () -> false);
        Result.Builder closer = Result.builder(Status.FEASIBLE);
        if (found != null) {
            Plans.addRows(old.plant, Closeness.restore(old, found), closer);
        }
        return restated(noted.build(), found == null ? solved : closer.build());
    }

    /** A schedule of {@link #problem()} with its figures for the orders, and the rest of what a run reported. */
    public Result restated(Result report, Result schedule) {
        Verdict verdict = Checker.check(orders, schedule);
        if (!verdict.feasible()) {
            throw new SolverFaultException(
                    "the checker rejects the new plan: " + verdict.violations().get(0));
        }
        BigDecimal value = verdict.objective().orElseThrow();
        Optional<BigDecimal> bound = report.bound().flatMap(this::boundForOrders);
        Result.Builder result = Result.builder(
                        bound.filter(least -> least.compareTo(value) == 0).isPresent()
                                ? Status.OPTIMAL
                                : Status.FEASIBLE)
                .instance(report.instance())
                .method(report.method())
                .seconds(report.seconds())
                .objective(value);
        bound.ifPresent(least -> report.provedBy().ifPresent(result.bound(least)::provedBy));
        report.foundBy().ifPresent(result::foundBy);
        report.certifiedBound().ifPresent(result::certifiedBound);
        result.certified(report.certified());
        verdict.dueDate().ifPresent(result::dueDate);
        if (orders.weightedSum().single().isEmpty()) {
            verdict.terms().forEach(result::term);
        }
        report.statistics().forEach(result::statistic);
        report.notes().forEach(result::note);
        verdict.schedule().forEach(result::row);
        return result.build();
    }

    /** A stop can put off a removal, and so lengthen the makespan, but only up to the latest such removal. */
    private Optional<BigDecimal> boundForOrders(BigDecimal bound) {
        if (frozen == null) {
            return Optional.of(bound);
        }
        BigDecimal weight = orders.weightedSum().weightOf(Objective.MAKESPAN);
        boolean beyondRemovals =
                old.plant.costs.isMakespanAlone() && bound.compareTo(weight.multiply(frozen.latestRemoval)) > 0;
        BigDecimal margin = beyondRemovals ? BigDecimal.ZERO : weight.multiply(frozen.latestRemoval.subtract(now));
        return frozen.exact ? Optional.of(bound.subtract(margin).max(BigDecimal.ZERO)) : Optional.empty();
    }
}
