package org.changeover.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The setups of one or more machines, by family. Families are addressed by their index in {@link #families()}, and an
 * empty time means that the succession is forbidden.
 */
public final class SetupTable {
    /** The most families that a table may have. */
    public static final int MAX_FAMILIES = 10_000;

    private final List<String> families;
    private final Map<String, Integer> indices = new HashMap<>();
    private final List<TimeRow> rows;
    private final TimeRow initial;
    private final TimeRow removal;
    final boolean rounded;

    private SetupTable(Builder builder) {
        families = builder.families;
        rows = List.copyOf(builder.rows);
        initial = builder.initial == null ? TimeRow.zeros(families.size()) : builder.initial;
        removal = builder.removal == null ? TimeRow.zeros(families.size()) : builder.removal;
        rounded = builder.intake.rounded();
        for (String family : families) {
            if (indices.putIfAbsent(family, indices.size()) != null) {
                throw new InvalidInstanceException(
                        "/families/" + indices.size(), "duplicate family \"" + family + "\"");
            }
        }
        requireOneEach("/matrix", "the matrix", rows.size(), "row");
        for (int i = 0; i < rows.size(); i++) {
            requireOneEach(
                    "/matrix/" + i,
                    "the matrix row of \"" + families.get(i) + "\"",
                    rows.get(i).length(),
                    "time");
        }
        requireOneEach("/initial", "the list of initial setups", initial.length(), "time");
        requireOneEach("/final", "the list of removals", removal.length(), "time");
    }

    private void requireOneEach(String pointer, String what, int count, String item) {
        if (count != families.size()) {
            throw new InvalidInstanceException(
                    pointer, "%s needs one %s a family (%d), but has %d".formatted(what, item, families.size(), count));
        }
    }

    public static Builder builder() {
        return new Builder();
    }

    public List<String> families() {
        return families;
    }

    /** The index of a family, or -1 if the table lacks it. */
    public int indexOf(String family) {
        return indices.getOrDefault(family, -1);
    }

    /** The setup between neighbours on a machine. */
    public Optional<BigDecimal> setup(int from, int to) {
        return rows.get(from).get(to);
    }

    /** The setup before a machine's first operation. */
    public Optional<BigDecimal> initial(int family) {
        return initial.get(family);
    }

    /** The time after a machine's last operation; {@code final} in files. */
    public Optional<BigDecimal> removal(int family) {
        return removal.get(family);
    }

    TimeRow row(int family) {
        return rows.get(family);
    }

    TimeRow initialRow() {
        return initial;
    }

    TimeRow removalRow() {
        return removal;
    }

    /** Collects a table row by row. A {@code null} time forbids that succession. */
    public static final class Builder {
        private final Intake intake = new Intake();
        private final List<TimeRow> rows = new ArrayList<>();
        private List<String> families = List.of();
        private @Nullable TimeRow initial;
        private @Nullable TimeRow removal;

        private Builder() {}

        public Builder families(String... names) {
            return families(Arrays.asList(names));
        }

        public Builder families(List<String> names) {
            requireWithinLimit(names.size());
            names.forEach(name -> Intake.name("a family's name", name));
            families = List.copyOf(names);
            return this;
        }

        /** Adds the setups from the next family to each family. */
        public Builder row(@Nullable Number... times) {
            return row(Arrays.asList(times));
        }

        /** Adds the setups from the next family to each family. */
        public Builder row(List<? extends @Nullable Number> times) {
            requireWithinLimit(Math.max(rows.size() + 1, times.size()));
            rows.add(TimeRow.of("a setup", times, intake));
            return this;
        }

        public Builder initial(@Nullable Number... times) {
            return initial(Arrays.asList(times));
        }

        public Builder initial(List<? extends @Nullable Number> times) {
            initial = TimeRow.of("an initial setup", times, intake);
            return this;
        }

        public Builder removal(@Nullable Number... times) {
            return removal(Arrays.asList(times));
        }

        public Builder removal(List<? extends @Nullable Number> times) {
            removal = TimeRow.of("a removal", times, intake);
            return this;
        }

        public SetupTable build() {
            return new SetupTable(this);
        }

        private static void requireWithinLimit(int families) {
            if (families > MAX_FAMILIES) {
                throw new InvalidInstanceException("", "a setup table passes the limit of 10,000 families");
            }
        }
    }
}
