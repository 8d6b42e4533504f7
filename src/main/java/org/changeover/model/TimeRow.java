package org.changeover.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A row of times, some of them forbidden, packed so that a table of 10,000 families fits in memory. */
final class TimeRow {
    private static final long FORBIDDEN = -1;

    private final long[] units;
    private final int scale;

    private TimeRow(long[] units, int scale) {
        this.units = units;
        this.scale = scale;
    }

    static TimeRow zeros(int length) {
        return new TimeRow(new long[length], 0);
    }

    static TimeRow of(String what, List<? extends @Nullable Number> times, Intake intake) {
        List<@Nullable BigDecimal> kept = new ArrayList<>(times.size());
        int scale = 0;
        for (Number time : times) {
            BigDecimal value = time == null ? null : intake.accept(what, time);
            scale = value == null ? scale : Math.max(scale, value.scale());
            kept.add(value);
        }
        long[] units = new long[kept.size()];
        for (int i = 0; i < units.length; i++) {
            BigDecimal value = kept.get(i);
            try {
                units[i] =
                        value == null ? FORBIDDEN : value.movePointRight(scale).longValueExact();
            } catch (ArithmeticException e) {
                throw new InvalidInstanceException("", what + " " + value + " is too large: " + Decimals.RANGE_LIMIT);
            }
        }
        return new TimeRow(units, scale);
    }

    int length() {
        return units.length;
    }

    int scale() {
        return scale;
    }

    Optional<BigDecimal> get(int index) {
        return units[index] == FORBIDDEN ? Optional.empty() : Optional.of(decimal(units[index]));
    }

    /** The largest allowed time at the given places, or zero. */
    BigDecimal largest(BitSet places) {
        long largest = 0;
        for (int i = places.nextSetBit(0); i >= 0; i = places.nextSetBit(i + 1)) {
            largest = Math.max(largest, units[i]);
        }
        return decimal(largest);
    }

    private BigDecimal decimal(long value) {
        return Decimals.plain(BigDecimal.valueOf(value, scale));
    }
}
