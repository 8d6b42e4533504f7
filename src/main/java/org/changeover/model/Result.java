package org.changeover.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A method's answer. A result that Changeover returns has passed the checker; one that was read from a file or built by
 * other code is only a claim until it is checked.
 */
public final class Result {
    /** A weight times a time has twice their decimal places. */
    private static final int OBJECTIVE_PLACES = 2 * Decimals.PLACES;

    /** A weighted sum multiplies by one more weight. */
    private static final int SUM_PLACES = 3 * Decimals.PLACES;

    private final String instance;
    private final String method;
    private final Status status;
    private final @Nullable BigDecimal objective;
    private final @Nullable BigDecimal bound;
    private final @Nullable BigDecimal dueDate;
    private final double seconds;
    private final @Nullable String foundBy;
    private final @Nullable String provedBy;
    private final @Nullable BigDecimal certifiedBound;
    private final boolean certified;
    private final Map<String, BigDecimal> statistics;
    private final List<String> notes;
    private final List<ScheduledOperation> schedule;
    private final Map<Objective, BigDecimal> terms;
    private final @Nullable List<Demand> conflict;

    private Result(Builder builder) {
        instance = builder.instance;
        method = builder.method;
        status = builder.status;
        terms = Collections.unmodifiableMap(new LinkedHashMap<>(builder.terms));
        conflict = builder.conflict;
        int places = terms.isEmpty() ? OBJECTIVE_PLACES : SUM_PLACES;
        objective = builder.objective == null ? null : Decimals.round(builder.objective, places);
        bound = builder.bound == null ? null : Decimals.round(builder.bound, places);
        dueDate = builder.dueDate;
        seconds = builder.seconds;
        foundBy = builder.foundBy;
        provedBy = builder.provedBy;
        certifiedBound = builder.certifiedBound;
        certified = builder.certified;
        statistics = Collections.unmodifiableMap(new TreeMap<>(builder.statistics));
        notes = List.copyOf(builder.notes);
        schedule = List.copyOf(builder.schedule);
    }

    public static Builder builder(Status status) {
        return new Builder(status);
    }

    /** A builder that starts as a copy of this result. */
    public Builder toBuilder() {
        Builder builder = new Builder(status).instance(instance).method(method).seconds(seconds);
        builder.objective = objective;
        builder.bound = bound;
        builder.dueDate = dueDate;
        builder.foundBy = foundBy;
        builder.provedBy = provedBy;
        builder.certifiedBound = certifiedBound;
        builder.certified = certified;
        builder.statistics.putAll(statistics);
        builder.notes.addAll(notes);
        builder.terms.putAll(terms);
        builder.conflict = conflict;
        builder.schedule.addAll(schedule);
        return builder;
    }

    /** The name of the instance, empty if there is none. */
    public String instance() {
        return instance;
    }

    public String method() {
        return method;
    }

    public Status status() {
        return status;
    }

    public Optional<BigDecimal> objective() {
        return Optional.ofNullable(objective);
    }

    /** The value of each objective in a weighted sum, before its weight; empty for a plain objective. */
    public Map<Objective, BigDecimal> terms() {
        return terms;
    }

    /**
     * Why there is no schedule: demands that cannot all hold, even with every other deadline, pin, longest wait and
     * unbroken operation lifted. The list is empty when forbidden successions alone are the cause.
     */
    public Optional<List<Demand>> conflict() {
        return Optional.ofNullable(conflict);
    }

    /** A proved lower bound on the objective. */
    public Optional<BigDecimal> bound() {
        return Optional.ofNullable(bound);
    }

    /** The share of the objective that is not proved necessary: {@code (objective - bound) / objective}. */
    public OptionalDouble gap() {
        if (objective == null || bound == null) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(
                objective.signum() == 0 ? 0 : objective.subtract(bound).doubleValue() / objective.doubleValue());
    }

    /** The common due date that was picked, where it was free. */
    public Optional<BigDecimal> dueDate() {
        return Optional.ofNullable(dueDate);
    }

    /** The wall time of solving, without start-up and reading. */
    public double seconds() {
        return seconds;
    }

    /** The method that found the schedule. */
    public Optional<String> foundBy() {
        return Optional.ofNullable(foundBy);
    }

    /** The method that proved the bound, or that there is no schedule. */
    public Optional<String> provedBy() {
        return Optional.ofNullable(provedBy);
    }

    /** The bound that the run's certificate proves; empty without one, or if it proves that there is no schedule. */
    public Optional<BigDecimal> certifiedBound() {
        return Optional.ofNullable(certifiedBound);
    }

    /** Whether the run's certificate proves the status, which is then optimal or infeasible. */
    public boolean certified() {
        return certified;
    }

    /** What the method counted, such as {@code nodes}. */
    public Map<String, BigDecimal> statistics() {
        return statistics;
    }

    /** Remarks for the reader, such as why a method was left out. */
    public List<String> notes() {
        return notes;
    }

    /** The rows, those of one machine in processing order; empty without a schedule. */
    public List<ScheduledOperation> schedule() {
        return schedule;
    }

    @Override
    public String toString() {
        return status
                + objective().map(value -> " " + Decimals.text(value)).orElse("")
                + bound().filter(value -> status != Status.OPTIMAL)
                        .map(value -> ", bound " + Decimals.text(value))
                        .orElse("");
    }

    /** Collects a result. */
    public static final class Builder {
        private final Status status;
        private final Map<String, BigDecimal> statistics = new HashMap<>();
        private final List<String> notes = new ArrayList<>();
        private final List<ScheduledOperation> schedule = new ArrayList<>();
        private final Map<Objective, BigDecimal> terms = new LinkedHashMap<>();
        private @Nullable List<Demand> conflict;
        private String instance = "";
        private String method = "";
        private @Nullable BigDecimal objective;
        private @Nullable BigDecimal bound;
        private @Nullable BigDecimal dueDate;
        private double seconds;
        private @Nullable String foundBy;
        private @Nullable String provedBy;
        private @Nullable BigDecimal certifiedBound;
        private boolean certified;

        private Builder(Status status) {
            this.status = status;
        }

        public Builder instance(String name) {
            instance = name;
            return this;
        }

        public Builder method(String name) {
            method = name;
            return this;
        }

        public Builder objective(Number value) {
            objective = Decimals.stated(value, SUM_PLACES);
            return this;
        }

        public Builder bound(Number value) {
            bound = Decimals.stated(value, SUM_PLACES);
            return this;
        }

        public Builder certifiedBound(Number value) {
            certifiedBound = Decimals.stated(value, SUM_PLACES);
            return this;
        }

        public Builder certified(boolean whole) {
            certified = whole;
            return this;
        }

        /** States the value of one objective in a weighted sum, before its weight. */
        public Builder term(Objective name, Number value) {
            terms.put(name, Decimals.stated(value, OBJECTIVE_PLACES));
            return this;
        }

        /** States the demands that cannot all hold. */
        public Builder conflict(List<Demand> demands) {
            conflict = List.copyOf(demands);
            return this;
        }

        public Builder dueDate(Number time) {
            dueDate = Decimals.stated(time, Decimals.PLACES);
            return this;
        }

        public Builder seconds(double seconds) {
            this.seconds = seconds;
            return this;
        }

        public Builder foundBy(String method) {
            foundBy = method;
            return this;
        }

        public Builder provedBy(String method) {
            provedBy = method;
            return this;
        }

        public Builder statistic(String name, Number value) {
            statistics.put(name, Decimals.stated(value, OBJECTIVE_PLACES));
            return this;
        }

        public Builder note(String note) {
            notes.add(note);
            return this;
        }

        /** Adds the next row of the schedule. */
        public Builder row(ScheduledOperation row) {
            schedule.add(row);
            return this;
        }

        /** Adds the next row of the schedule; {@code operation} counts from 1 within its job. */
        public Builder start(String job, int operation, Number start) {
            return row(ScheduledOperation.builder(job, operation, start).build());
        }

        public Result build() {
            return new Result(this);
        }
    }
}
