package org.changeover.run;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.changeover.model.Decimals;
import org.changeover.model.Result;
import org.changeover.model.Status;
import org.changeover.problem.Plan;
import org.changeover.problem.Plant;
import org.changeover.solve.Options;
import org.changeover.solve.SolverFaultException;
import org.changeover.timing.Plans;
import org.jspecify.annotations.Nullable;

/** The best schedule and the best bound so far, shared by all the threads and methods of one run. */
final class Incumbent {
    static final long NO_VALUE = Long.MAX_VALUE;
    static final long NO_BOUND = -1;

    private final Plant plant;
    private final Options options;
    private final long startedAt;
    private final Consumer<Incumbent> onChange;
    private final Consumer<Supplier<Result>> onSchedule;
    private final Map<String, BigDecimal> statistics;
    private final Set<String> notes;

    private volatile long value = NO_VALUE;
    private volatile long bound = NO_BOUND;
    private @Nullable Plan plan;
    private @Nullable String foundBy;
    private @Nullable String provedBy;
    private boolean sealed;

    Incumbent(Plant plant, Options options, long startedAt) {
        this.plant = plant;
        this.options = options;
        this.startedAt = startedAt;
        onChange = changed -> options.onProgress().accept(changed.summary().build());
        onSchedule = options.onSchedule();
        statistics = new ConcurrentHashMap<>();
        notes = new java.util.concurrent.CopyOnWriteArraySet<>();
    }

    private Incumbent(Incumbent outer, Plant relaxation, Consumer<Incumbent> onChange) {
        plant = relaxation;
        options = outer.options;
        startedAt = outer.startedAt;
        this.onChange = onChange;
        onSchedule = schedule -> {};
        statistics = outer.statistics;
        notes = outer.notes;
    }

    /** An incumbent with a schedule and bound of its own, whose statistics and notes are this one's. */
    Incumbent forRelaxation(Plant relaxation, Consumer<Incumbent> listener) {
        return new Incumbent(this, relaxation, listener);
    }

    long value() {
        return value;
    }

    long bound() {
        return bound;
    }

    synchronized Optional<Plan> plan() {
        return Optional.ofNullable(plan);
    }

    synchronized void offer(Plan candidate, String method) {
        if (candidate.value < value && !sealed) {
            plan = candidate;
            value = candidate.value;
            foundBy = method;
            announce();
            onSchedule.accept(() -> {
                Result.Builder rows = Result.builder(Status.FEASIBLE);
                Plans.addRows(plant, candidate, rows);
                return rows.build();
            });
        }
    }

    /** A bound of {@link #NO_VALUE} says that there is no schedule. */
    synchronized void prove(long candidate, String method) {
        if (candidate > bound && !sealed) {
            bound = candidate;
            provedBy = method;
            announce();
        }
    }

    void record(String name, BigDecimal amount, BinaryOperator<BigDecimal> merge) {
        statistics.merge(name, amount, merge);
    }

    void note(String note) {
        notes.add(note);
    }

    synchronized void recall(long moment, UnaryOperator<Result.Builder> state) {
        if (!sealed) {
            options.onProgress()
                    .accept(state.apply(Result.builder(Status.UNKNOWN))
                            .seconds((moment - startedAt) / 1e9)
                            .build());
        }
    }

    private void announce() {
        requireConsistent();
        onChange.accept(this);
    }

    private void requireConsistent() {
        if (bound > value) {
            throw new SolverFaultException("%s proved %s, but %s found a schedule of %s"
                    .formatted(
                            provedBy,
                            bound == NO_VALUE
                                    ? "that there is no schedule"
                                    : "a bound of " + Decimals.text(plant.objective(bound)),
                            foundBy,
                            Decimals.text(plant.objective(value))));
        }
    }

    /** The final result. A method that is still winding down can no longer change or announce anything. */
    synchronized Result seal() {
        sealed = true;
        requireConsistent();
        Result.Builder result = summary();
        statistics.forEach(result::statistic);
        notes.forEach(result::note);
        if (plan != null) {
            Plans.addRows(plant, plan, result);
        }
        return result.build();
    }

    private Result.Builder summary() {
        Status status = plan == null
                ? (bound == NO_VALUE ? Status.INFEASIBLE : Status.UNKNOWN)
                : (bound == value ? Status.OPTIMAL : Status.FEASIBLE);
        Result.Builder result = Result.builder(status)
                .instance(plant.instance.name())
                .method(options.method())
                .seconds((System.nanoTime() - startedAt) / 1e9);
        if (foundBy != null) {
            result.objective(plant.objective(value)).foundBy(foundBy);
        }
        if (provedBy != null) {
            result.provedBy(provedBy);
        }
        if (bound != NO_BOUND && bound != NO_VALUE) {
            // Without the terms of a schedule, a result keeps twelve decimal places.
            BigDecimal proved = plant.objective(bound);
            result.bound(plan == null ? proved.setScale(2 * Decimals.PLACES, RoundingMode.FLOOR) : proved);
        }
        return result;
    }
}
