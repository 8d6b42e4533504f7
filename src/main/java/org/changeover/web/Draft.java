package org.changeover.web;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.changeover.io.Input;
import org.changeover.io.table.plan.Rows;
import org.changeover.io.table.plan.Times;
import org.changeover.model.Instance;
import org.changeover.model.Job;
import org.changeover.model.Operation;
import org.changeover.model.Result;
import org.changeover.model.ScheduledOperation;
import org.changeover.replan.Replanning;
import org.jspecify.annotations.Nullable;

/**
 * One state of a planner's work, which undoing comes back to.
 *
 * @param orders the files as they were read
 * @param pins the rows that the planner has pinned
 * @param plan the plan on the page, or an answer without one; null before the first solve
 * @param basis the plan that the last solve started from
 * @param now the time up to which the basis is kept, if any
 */
record Draft(
        Input orders,
        Times times,
        List<ScheduledOperation> pins,
        @Nullable Result plan,
        @Nullable Result basis,
        @Nullable BigDecimal now) {
    boolean hasSchedule() {
        return plan != null && !plan.schedule().isEmpty();
    }

    /** The plan that a solve should start from. */
    @Nullable
    Result latestSchedule() {
        return hasSchedule() ? plan : basis;
    }

    Draft with(@Nullable Result other) {
        return new Draft(orders, times, pins, other, basis, now);
    }

    static boolean isSameOperation(ScheduledOperation one, ScheduledOperation other) {
        return one.job().equals(other.job()) && one.operation() == other.operation();
    }

    /** Whether the orders still have a pin's operation, on its machine. */
    static boolean fits(ScheduledOperation pin, Instance instance) {
        int job = instance.jobIndex(pin.job());
        return job >= 0
                && pin.operation() <= instance.jobs().get(job).operations().size()
                && new Rows(instance)
                        .operation(pin)
                        .choiceOn(pin.machine().orElseThrow())
                        .isPresent();
    }

    /** The orders with the pins. */
    Input pinned() {
        Instance instance = orders.instance();
        List<Job> jobs = new ArrayList<>(instance.jobs());
        for (ScheduledOperation pin : pins) {
            int j = instance.jobIndex(pin.job());
            List<Operation> route = new ArrayList<>(jobs.get(j).operations());
            route.set(
                    pin.operation() - 1,
                    Replanning.pinned(
                            route.get(pin.operation() - 1), pin.machine().orElseThrow(), pin.start()));
            jobs.set(j, jobs.get(j).toBuilder().operations(route).build());
        }
        return pins.isEmpty()
                ? orders
                : orders.with(instance.toBuilder().jobs(jobs).build());
    }

    /** The solve from the basis; empty if there is none. */
    Optional<Replanning> replanning() {
        return Optional.ofNullable(basis).map(old -> new Replanning(pinned().instance(), old, now));
    }

    /** All that a plan must obey: the orders, the pins, and what has begun. */
    Instance problem() {
        return now == null ? pinned().instance() : replanning().orElseThrow().problem();
    }
}
