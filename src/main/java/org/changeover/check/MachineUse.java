package org.changeover.check;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import org.changeover.model.Decimals;

/** Where a machine's time goes, from time zero to the end of the whole schedule. */
public final class MachineUse {
    private final String machine;
    private final BigDecimal processing;
    private final BigDecimal setup;
    private final BigDecimal removal;
    private final BigDecimal idle;

    MachineUse(String machine, List<Slot> lane, BigDecimal makespan) {
        this.machine = machine;
        processing = sum(lane, slot -> slot.duration);
        setup = sum(lane, Slot::setupOrZero);
        removal = lane.isEmpty() ? BigDecimal.ZERO : lane.get(lane.size() - 1).removalOrZero();
        idle = Decimals.plain(makespan.subtract(processing).subtract(setup).subtract(removal));
    }

    private static BigDecimal sum(List<Slot> lane, Function<Slot, BigDecimal> part) {
        return Decimals.plain(lane.stream().map(part).reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    public String machine() {
        return machine;
    }

    public BigDecimal processing() {
        return processing;
    }

    /** All setups, the initial one included. */
    public BigDecimal setup() {
        return setup;
    }

    public BigDecimal removal() {
        return removal;
    }

    public BigDecimal idle() {
        return idle;
    }
}
