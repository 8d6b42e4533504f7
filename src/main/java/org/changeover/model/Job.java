package org.changeover.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A chain of operations. */
public final class Job {
    private final String name;
    private final @Nullable String family;
    private final BigDecimal release;
    private final @Nullable BigDecimal due;
    private final BigDecimal earlinessWeight;
    private final BigDecimal tardinessWeight;
    private final List<Operation> operations;
    final boolean rounded;

    private Job(Builder builder) {
        name = builder.name;
        family = builder.family;
        release = builder.release;
        due = builder.due;
        earlinessWeight = builder.earlinessWeight;
        tardinessWeight = builder.tardinessWeight;
        operations = List.copyOf(builder.operations);
        rounded = builder.intake.rounded() || operations.stream().anyMatch(operation -> operation.rounded);
        if (operations.isEmpty()) {
            throw new InvalidInstanceException("/operations", "job \"" + name + "\" has no operations");
        }
    }

    public static Builder builder(String name) {
        return new Builder(name);
    }

    public String name() {
        return name;
    }

    public Optional<String> family() {
        return Optional.ofNullable(family);
    }

    /** The family that decides an operation's setups: its own, else this job's, else this job's name. */
    public String familyOf(Operation operation) {
        return operation.family().orElse(family == null ? name : family);
    }

    public BigDecimal release() {
        return release;
    }

    /** The job's own due date. {@link Instance#dueOf} gives the one that applies. */
    public Optional<BigDecimal> due() {
        return Optional.ofNullable(due);
    }

    public BigDecimal earlinessWeight() {
        return earlinessWeight;
    }

    public BigDecimal tardinessWeight() {
        return tardinessWeight;
    }

    /** The operations in route order. */
    public List<Operation> operations() {
        return operations;
    }

    /** Collects a job. The release defaults to 0 and both weights to 1. */
    public static final class Builder {
        private final Intake intake = new Intake();
        private final String name;
        private final List<Operation> operations = new ArrayList<>();
        private @Nullable String family;
        private BigDecimal release = BigDecimal.ZERO;
        private @Nullable BigDecimal due;
        private BigDecimal earlinessWeight = BigDecimal.ONE;
        private BigDecimal tardinessWeight = BigDecimal.ONE;

        private Builder(String name) {
            this.name = Intake.name("a job's name", name);
        }

        public Builder family(String name) {
            family = Intake.name("a family's name", name);
            return this;
        }

        public Builder release(Number time) {
            release = intake.accept("a release", time);
            return this;
        }

        public Builder due(Number time) {
            due = intake.accept("a due date", time);
            return this;
        }

        public Builder earlinessWeight(Number weight) {
            earlinessWeight = intake.accept("an earliness weight", weight);
            return this;
        }

        public Builder tardinessWeight(Number weight) {
            tardinessWeight = intake.accept("a tardiness weight", weight);
            return this;
        }

        /** Adds the next step of the route. */
        public Builder operation(String machine, Number duration) {
            return operation(Operation.builder(machine, duration).build());
        }

        /** Adds the next step of the route. */
        public Builder operation(Operation operation) {
            operations.add(operation);
            return this;
        }

        public Job build() {
            return new Job(this);
        }
    }
}
