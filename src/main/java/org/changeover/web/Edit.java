package org.changeover.web;

import java.util.ArrayList;
import java.util.List;
import org.changeover.check.Checker;
import org.changeover.check.MachineUse;
import org.changeover.check.Verdict;
import org.changeover.io.table.plan.Rows;
import org.changeover.model.Choice;
import org.changeover.model.InputException;
import org.changeover.model.Instance;
import org.changeover.model.Operation;
import org.changeover.model.Result;
import org.changeover.model.ScheduledOperation;
import org.changeover.report.Text;
import org.changeover.report.gantt.Lanes;
import org.changeover.timing.RowOrder;

/** A planner's move of one operation. The solver's own timing gives the new times, and the checker judges them. */
final class Edit {
    private final Instance problem;
    private final List<String> lanes;
    private final ScheduledOperation moved;
    private final List<ScheduledOperation> schedule;

    Edit(Instance problem, Verdict plan, String job, int step) {
        this.problem = problem;
        schedule = plan.schedule();
        lanes = Lanes.of(plan).stream().map(MachineUse::machine).toList();
        moved = schedule.stream()
                .filter(row -> row.job().equals(job) && row.operation() == step)
                .findFirst()
                .orElseThrow(() -> new InputException("the plan has no such operation"));
    }

    ScheduledOperation row() {
        return moved;
    }

    private String machine() {
        return moved.machine().orElseThrow();
    }

    private List<ScheduledOperation> others(String machine) {
        return schedule.stream()
                .filter(row -> row.machine().orElseThrow().equals(machine) && !row.equals(moved))
                .toList();
    }

    /** One place earlier or later on its machine. */
    Result shifted(int places) {
        int place = schedule.stream()
                        .filter(row -> row.machine().equals(moved.machine()))
                        .toList()
                        .indexOf(moved)
                + places;
        if (place < 0 || place > others(machine()).size()) {
            throw new InputException("it is the " + (places < 0 ? "first" : "last") + " on " + machine() + " already");
        }
        return at(machine(), place);
    }

    /** At about the same time, on the nearest lane above or below whose machine can do it. */
    Result toNextMachine(int direction) {
        Operation operation = new Rows(problem).operation(moved);
        for (int lane = lanes.indexOf(machine()) + direction; lane >= 0 && lane < lanes.size(); lane += direction) {
            if (operation.choiceOn(lanes.get(lane)).isPresent()) {
                return dropped(lane, middle(moved));
            }
        }
        throw new InputException(
                operation.start().isPresent()
                        ? "it is pinned"
                        : "no machine " + (direction < 0 ? "above" : "below") + " can do it");
    }

    /** After the operations of a lane whose middle lies before a time. */
    Result dropped(int lane, double time) {
        if (lane < 0 || lane >= lanes.size()) {
            throw new InputException("there is no machine there");
        }
        return at(lanes.get(lane), (int) others(lanes.get(lane)).stream()
                .filter(row -> middle(row) < time)
                .count());
    }

    private static double middle(ScheduledOperation row) {
        return row.start().add(row.end().orElseThrow()).doubleValue() / 2;
    }

    private Result at(String machine, int place) {
        Operation operation = new Rows(problem).operation(moved);
        if (operation.start().isPresent()) {
            throw new InputException("it is pinned, or has begun already");
        }
        if (operation.choiceOn(machine).isEmpty()) {
            throw new InputException(machine + " cannot do it; only "
                    + Text.list(
                            operation.choices().stream().map(Choice::machine).toList()) + " can");
        }
        List<ScheduledOperation> rows = new ArrayList<>(others(machine));
        rows.add(
                place,
                ScheduledOperation.builder(moved.job(), moved.operation(), 0)
                        .machine(machine)
                        .build());
        schedule.stream()
                .filter(row -> !row.machine().orElseThrow().equals(machine) && !row.equals(moved))
                .forEach(rows::add);
        Result timed = RowOrder.timed(problem, rows).orElseThrow();
        Verdict verdict = Checker.check(problem, timed);
        if (!verdict.feasible()) {
            throw new InputException(verdict.violations().get(0).message());
        }
        return timed;
    }
}
