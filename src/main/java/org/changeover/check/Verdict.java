package org.changeover.check;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changeover.model.Machine;
import org.changeover.model.Objective;
import org.changeover.model.ScheduledOperation;
import org.changeover.model.WeightedSum;
import org.jspecify.annotations.Nullable;

/** What the checker found. The analyses are computed on request, and are empty unless the schedule is feasible. */
public final class Verdict {
    private final Board board;
    private final List<Violation> violations;
    private final boolean feasible;
    private final Optional<Costs> costs;

    Verdict(Board board, List<Violation> violations, boolean feasible, @Nullable Costs costs) {
        this.board = board;
        this.violations = List.copyOf(violations);
        this.feasible = feasible;
        this.costs = Optional.ofNullable(costs);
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
        return costs.map(all -> all.total);
    }

    /**
     * The recomputed value of each objective in a weighted sum, before its weight and in the order of the sum. It is
     * empty for a plain objective, and unless every operation has a row.
     */
    public Map<Objective, BigDecimal> terms() {
        WeightedSum sum = board.instance.weightedSum();
        Map<Objective, BigDecimal> terms = new LinkedHashMap<>();
        if (sum.single().isEmpty()) {
            sum.weights().keySet().forEach(term -> valueOf(term).ifPresent(value -> terms.put(term, value)));
        }
        return Collections.unmodifiableMap(terms);
    }

    /** The schedule's value under any objective, whether or not the instance asks for it, if every operation has a row. */
    public Optional<BigDecimal> valueOf(Objective objective) {
        return costs.map(all -> all.of(objective));
    }

    /** Where the due date is free: the stated one, else the best for this schedule. */
    public Optional<BigDecimal> dueDate() {
        return costs.flatMap(all -> all.freeDueDate);
    }

    /** The rows with machine, setup and end filled in, by machine and in processing order. */
    public List<ScheduledOperation> schedule() {
        return feasible ? board.slots.stream().map(Slot::completeRow).toList() : List.of();
    }

    /** The rows of {@link #schedule()}, in the same order, each with the time of its setup. */
    public List<Placement> placements() {
        return feasible ? board.slots.stream().map(Placement::new).toList() : List.of();
    }

    /** A chain of operations that ends at the makespan, each starting as early as the one before it allows. */
    public List<ScheduledOperation> criticalPath() {
        return chainTo(feasible ? board.lastToFinish() : null);
    }

    /** The same kind of chain to a job's last operation: what holds the job up. Empty for an unknown job. */
    public List<ScheduledOperation> chainTo(String job) {
        return chainTo(board.slots.stream()
                .filter(slot -> feasible && slot.endsItsJob() && slot.job.name().equals(job))
                .findFirst()
                .orElse(null));
    }

    private List<ScheduledOperation> chainTo(@Nullable Slot last) {
        Deque<ScheduledOperation> path = new ArrayDeque<>();
        for (Slot slot = last; slot != null; slot = heldUpBy(slot)) {
            path.addFirst(slot.completeRow());
        }
        return List.copyOf(path);
    }

    private @Nullable Slot heldUpBy(Slot slot) {
        BigDecimal setup = slot.setupOrZero();
        if (slot.start.compareTo(slot.earliestStart(board.instance.setupMode(), slot.free(), setup)) > 0) {
            return null;
        }
        if (slot.start.compareTo(slot.startFrom(slot.calendar.after(slot.free(), setup))) == 0) {
            return slot.machinePrevious;
        }
        return Stream.concat(Stream.ofNullable(slot.jobPrevious), slot.parts.stream())
                .filter(earlier -> earlier.end.add(slot.operation.minWait()).compareTo(slot.ready()) == 0)
                .findFirst()
                .orElse(null);
    }

    /** Processing, setup and idle time, a machine at a time. */
    public List<MachineUse> machines() {
        if (!feasible) {
            return List.of();
        }
        BigDecimal makespan = board.makespan();
        return IntStream.range(0, board.lanes.size())
                .mapToObj(m -> {
                    Machine machine = board.instance.machines().get(m);
                    return new MachineUse(machine.name(), board.lanes.get(m), board.calendarOf(machine), makespan);
                })
                .toList();
    }

    /**
     * Whether the classes of schedules are defined for the instance. They are not where it has a choice of machines,
     * calendars, links between jobs, waits or pins.
     */
    public boolean classesApply() {
        return Classifier.appliesTo(board.instance);
    }

    /** The classes that the schedule belongs to. Empty says nothing unless {@link #classesApply()}. */
    public Set<ScheduleClass> classes() {
        return feasible && classesApply() ? Collections.unmodifiableSet(new Classifier(board).classes()) : Set.of();
    }
}
