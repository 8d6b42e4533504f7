package org.changeover.check;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.changeover.model.ScheduledOperation;
import org.jspecify.annotations.Nullable;

/** What the checker found. The analyses are computed on request, and are empty unless the schedule is feasible. */
public final class Verdict {
    private final Board board;
    private final List<Violation> violations;
    private final boolean feasible;
    private final @Nullable BigDecimal objective;
    private final @Nullable BigDecimal dueDate;

    Verdict(
            Board board,
            List<Violation> violations,
            boolean feasible,
            @Nullable BigDecimal objective,
            @Nullable BigDecimal dueDate) {
        this.board = board;
        this.violations = List.copyOf(violations);
        this.feasible = feasible;
        this.objective = objective;
        this.dueDate = dueDate;
    }

    /** Whether the schedule is feasible and everything stated about it is true. Optimality is not checked. */
    public boolean valid() {
        return violations.isEmpty();
    }

    /** Whether the schedule can be carried out, whatever else the result states. */
    public boolean feasible() {
        return feasible;
    }

    public List<Violation> violations() {
        return violations;
    }

    /** The recomputed objective, if every operation has a row. */
    public Optional<BigDecimal> objective() {
        return Optional.ofNullable(objective);
    }

    /** Where the due date is free: the stated one, else the best for this schedule. */
    public Optional<BigDecimal> dueDate() {
        return Optional.ofNullable(dueDate);
    }

    /** The rows with machine, setup and end filled in, by machine and in processing order. */
    public List<ScheduledOperation> schedule() {
        return feasible ? board.slots.stream().map(Slot::completeRow).toList() : List.of();
    }

    /** A chain of operations that ends at the makespan, each starting as early as the one before it allows. */
    public List<ScheduledOperation> criticalPath() {
        Deque<ScheduledOperation> path = new ArrayDeque<>();
        for (Slot slot = feasible ? board.lastToFinish() : null; slot != null; slot = heldUpBy(slot)) {
            path.addFirst(slot.completeRow());
        }
        return List.copyOf(path);
    }

    private @Nullable Slot heldUpBy(Slot slot) {
        BigDecimal setup = slot.setupOrZero();
        if (slot.start.compareTo(slot.earliestStart(board.instance.setupMode(), slot.free(), setup)) > 0) {
            return null;
        }
        boolean machineBinds = slot.start.compareTo(slot.free().add(setup)) == 0;
        return machineBinds ? slot.machinePrevious : slot.jobPrevious;
    }

    /** Processing, setup and idle time, a machine at a time. */
    public List<MachineUse> machines() {
        if (!feasible) {
            return List.of();
        }
        BigDecimal makespan = board.makespan();
        return IntStream.range(0, board.lanes.size())
                .mapToObj(m -> new MachineUse(board.instance.machines().get(m).name(), board.lanes.get(m), makespan))
                .toList();
    }

    /** The classes that the schedule belongs to. */
    public Set<ScheduleClass> classes() {
        return feasible ? Collections.unmodifiableSet(new Classifier(board).classes()) : Set.of();
    }
}
