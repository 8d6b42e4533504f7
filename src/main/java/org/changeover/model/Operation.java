package org.changeover.model;

import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One step of a job: it holds a machine for its duration. */
public final class Operation {
    private final String machine;
    private final BigDecimal duration;
    private final @Nullable String family;
    final boolean rounded;

    private Operation(Builder builder) {
        machine = builder.machine;
        duration = builder.duration;
        family = builder.family;
        rounded = builder.intake.rounded();
    }

    public static Builder builder(String machine, Number duration) {
        return new Builder(machine, duration);
    }

    /** The name of the machine. */
    public String machine() {
        return machine;
    }

    public BigDecimal duration() {
        return duration;
    }

    /** The operation's own family. {@link Job#familyOf} gives the one that applies. */
    public Optional<String> family() {
        return Optional.ofNullable(family);
    }

    /** Collects an operation. */
    public static final class Builder {
        private final Intake intake = new Intake();
        private final String machine;
        private final BigDecimal duration;
        private @Nullable String family;

        private Builder(String machine, Number duration) {
            this.machine = machine;
            this.duration = intake.accept("a duration", duration);
        }

        public Builder family(String name) {
            family = Intake.name("a family's name", name);
            return this;
        }

        public Operation build() {
            return new Operation(this);
        }
    }
}
