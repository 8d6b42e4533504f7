package org.changeover.model;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A machine, which runs one operation at a time. */
public final class Machine {
    private final String name;
    private final @Nullable SetupTable setups;

    private Machine(Builder builder) {
        name = builder.name;
        setups = builder.setups;
    }

    public static Builder builder(String name) {
        return new Builder(name);
    }

    public String name() {
        return name;
    }

    /** The machine's own table. {@link Instance#setupsOf} gives the one that applies. */
    public Optional<SetupTable> setups() {
        return Optional.ofNullable(setups);
    }

    /** Collects a machine. */
    public static final class Builder {
        private final String name;
        private @Nullable SetupTable setups;

        private Builder(String name) {
            this.name = Intake.name("a machine's name", name);
        }

        public Builder setups(SetupTable table) {
            setups = table;
            return this;
        }

        public Machine build() {
            return new Machine(this);
        }
    }
}
