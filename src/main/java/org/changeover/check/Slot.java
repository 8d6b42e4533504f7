package org.changeover.check;

import java.math.BigDecimal;
import java.util.Optional;
import org.changeover.model.Instance;
import org.changeover.model.Job;
import org.changeover.model.Operation;
import org.changeover.model.ScheduledOperation;
import org.changeover.model.SetupMode;
import org.changeover.model.SetupTable;
import org.jspecify.annotations.Nullable;

/** An operation at the time that a schedule gives it, linked to its neighbours in its job and on its machine. */
final class Slot {
    final ScheduledOperation row;
    final Job job;
    final String machine;
    final String family;
    final BigDecimal duration;
    final BigDecimal start;
    final BigDecimal end;
    private final @Nullable SetupTable table;
    private final int familyIndex;

    @Nullable
    Slot jobPrevious;

    @Nullable
    Slot jobNext;

    @Nullable
    Slot machinePrevious;

    @Nullable
    Slot machineNext;

    Slot(Instance instance, Job job, ScheduledOperation row) {
        Operation operation = job.operations().get(row.operation() - 1);
        this.row = row;
        this.job = job;
        machine = operation.machine();
        family = job.familyOf(operation);
        duration = operation.duration();
        start = row.start();
        end = start.add(duration);
        table = instance.setupsOf(instance.machines().get(instance.machineIndex(machine)))
                .orElse(null);
        familyIndex = table == null ? 0 : table.indexOf(family);
    }

    /** Equal for two operations of one machine that no setup tells apart. */
    int setupClass() {
        return familyIndex;
    }

    /** The setup that this operation would need right after another, or first if that is null; empty if forbidden. */
    Optional<BigDecimal> setupAfter(@Nullable Slot previous) {
        if (table == null) {
            return Optional.of(BigDecimal.ZERO);
        }
        return previous == null ? table.initial(familyIndex) : table.setup(previous.familyIndex, familyIndex);
    }

    Optional<BigDecimal> removal() {
        return table == null ? Optional.of(BigDecimal.ZERO) : table.removal(familyIndex);
    }

    BigDecimal setupOrZero() {
        return setupAfter(machinePrevious).orElse(BigDecimal.ZERO);
    }

    BigDecimal removalOrZero() {
        return removal().orElse(BigDecimal.ZERO);
    }

    /** When the job is there for this operation. */
    BigDecimal ready() {
        return jobPrevious == null ? job.release() : jobPrevious.end;
    }

    /** When the machine is done with the operation before this one. */
    BigDecimal free() {
        return machinePrevious == null ? BigDecimal.ZERO : machinePrevious.end;
    }

    BigDecimal earliestStart(SetupMode mode, BigDecimal free, BigDecimal setup) {
        return mode == SetupMode.ATTACHED ? ready().max(free).add(setup) : ready().max(free.add(setup));
    }

    ScheduledOperation completeRow() {
        return ScheduledOperation.builder(job.name(), row.operation(), start)
                .machine(machine)
                .setup(setupOrZero())
                .end(end)
                .build();
    }

    static String label(String job, int operation) {
        return "operation " + operation + " of job \"" + job + "\"";
    }

    @Override
    public String toString() {
        return label(job.name(), row.operation());
    }
}
