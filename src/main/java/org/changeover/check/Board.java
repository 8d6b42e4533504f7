package org.changeover.check;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.changeover.check.Violation.Kind;
import org.changeover.model.Instance;
import org.changeover.model.Job;
import org.changeover.model.ScheduledOperation;

/** A schedule's rows laid out by job and by machine. */
final class Board {
    final Instance instance;
    /** The operations of each machine in processing order, machines as in the instance. */
    final List<List<Slot>> lanes = new ArrayList<>();

    final List<Slot> slots = new ArrayList<>();
    /** The rows that could not be laid out, and the operations that have none. */
    final List<Violation> faults = new ArrayList<>();

    Board(Instance instance, List<ScheduledOperation> rows) {
        this.instance = instance;
        instance.machines().forEach(machine -> lanes.add(new ArrayList<>()));
        List<Map<Integer, Slot>> routes = new ArrayList<>();
        instance.jobs().forEach(job -> routes.add(new HashMap<>()));
        rows.forEach(row -> place(row, routes));
        for (int j = 0; j < routes.size(); j++) {
            linkRoute(instance.jobs().get(j), routes.get(j));
        }
        for (List<Slot> lane : lanes) {
            // The sort is stable, so the order of the rows settles ties between zero-length operations.
            lane.sort(Comparator.<Slot, BigDecimal>comparing(slot -> slot.start).thenComparing(slot -> slot.end));
            for (int i = 1; i < lane.size(); i++) {
                lane.get(i).machinePrevious = lane.get(i - 1);
                lane.get(i - 1).machineNext = lane.get(i);
            }
            slots.addAll(lane);
        }
    }

    private void place(ScheduledOperation row, List<Map<Integer, Slot>> routes) {
        int index = instance.jobIndex(row.job());
        if (index < 0) {
            faults.add(new Violation(Kind.UNKNOWN_OPERATION, "the instance has no job \"" + row.job() + "\""));
            return;
        }
        Job job = instance.jobs().get(index);
        if (row.operation() < 1 || row.operation() > job.operations().size()) {
            faults.add(new Violation(
                    Kind.UNKNOWN_OPERATION,
                    "job \"%s\" has no operation %d: its operations count from 1 to %d"
                            .formatted(
                                    job.name(),
                                    row.operation(),
                                    job.operations().size())));
            return;
        }
        Slot slot = new Slot(instance, job, row);
        if (routes.get(index).putIfAbsent(row.operation(), slot) == null) {
            lanes.get(instance.machineIndex(slot.machine)).add(slot);
        } else {
            faults.add(new Violation(Kind.DUPLICATE, slot + " is scheduled more than once"));
        }
    }

    private void linkRoute(Job job, Map<Integer, Slot> route) {
        Slot previous = null;
        for (int step = 1; step <= job.operations().size(); step++) {
            Slot slot = route.get(step);
            if (slot == null) {
                faults.add(new Violation(Kind.MISSING, Slot.label(job.name(), step) + " is missing from the schedule"));
                continue;
            }
            slot.jobPrevious = previous;
            if (previous != null) {
                previous.jobNext = slot;
            }
            previous = slot;
        }
    }

    /** The operation whose end and removal make the makespan. */
    Slot lastToFinish() {
        return slots.stream()
                .filter(slot -> slot.machineNext == null)
                .max(Comparator.comparing(slot -> slot.end.add(slot.removalOrZero())))
                .orElseThrow();
    }

    BigDecimal makespan() {
        Slot last = lastToFinish();
        return last.end.add(last.removalOrZero());
    }
}
