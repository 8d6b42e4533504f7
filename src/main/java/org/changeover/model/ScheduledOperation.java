package org.changeover.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A row of a schedule. Only the job, operation and start are needed; the checker verifies whatever else is stated. */
public final class ScheduledOperation {
    private final String job;
    private final int operation;
    private final BigDecimal start;
    private final @Nullable String machine;
    private final @Nullable BigDecimal setup;
    private final @Nullable BigDecimal end;

    private ScheduledOperation(Builder builder) {
        job = builder.job;
        operation = builder.operation;
        start = builder.start;
        machine = builder.machine;
        setup = builder.setup;
        end = builder.end;
    }

    /** Starts a row; {@code operation} counts from 1 within its job. */
    public static Builder builder(String job, int operation, Number start) {
        return new Builder(job, operation, start);
    }

    public String job() {
        return job;
    }

    /** The step within the job, from 1. */
    public int operation() {
        return operation;
    }

    /** The start of processing, after the setup. */
    public BigDecimal start() {
        return start;
    }

    public Optional<String> machine() {
        return Optional.ofNullable(machine);
    }

    public Optional<BigDecimal> setup() {
        return Optional.ofNullable(setup);
    }

    public Optional<BigDecimal> end() {
        return Optional.ofNullable(end);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ScheduledOperation row && fields().equals(row.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    @Override
    public String toString() {
        return job + "/" + operation + " at " + Decimals.text(start);
    }

    private List<Object> fields() {
        return List.of(job, operation, start, machine(), setup(), end());
    }

    /** Collects a row. */
    public static final class Builder {
        private final String job;
        private final int operation;
        private final BigDecimal start;
        private @Nullable String machine;
        private @Nullable BigDecimal setup;
        private @Nullable BigDecimal end;

        private Builder(String job, int operation, Number start) {
            this.job = job;
            this.operation = operation;
            this.start = time(start);
        }

        public Builder machine(String name) {
            machine = name;
            return this;
        }

        public Builder setup(Number time) {
            setup = time(time);
            return this;
        }

        public Builder end(Number time) {
            end = time(time);
            return this;
        }

        public ScheduledOperation build() {
            return new ScheduledOperation(this);
        }

        private static BigDecimal time(Number time) {
            return Decimals.stated(time, Decimals.PLACES);
        }
    }
}
