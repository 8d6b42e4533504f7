package org.changeover.replan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.changeover.check.Checker;
import org.changeover.check.WorkingHours;
import org.changeover.model.Calendar;
import org.changeover.model.InputException;
import org.changeover.model.Instance;
import org.changeover.model.Job;
import org.changeover.model.Machine;
import org.changeover.model.Operation;
import org.changeover.model.Result;
import org.changeover.model.ScheduledOperation;
import org.changeover.problem.Plant;

/**
 * An instance in which the past of a plan is fixed. What has begun is pinned, all else is released no earlier than now, and a
 * machine that stood idle is stopped until now, so that nothing is set up for in the past.
 */
final class Frozen {
    final Instance instance;
    final int kept;

    /** Whether it allows every plan that the rules do. If not, its bounds say nothing. */
    boolean exact = true;

    /** The latest time to which a stop can put off a removal that would have been over in the past. */
    BigDecimal latestRemoval;

    private final OldPlan old;
    private final Plant plant;
    private final BigDecimal now;
    private final WorkingHours hours;
    private final boolean[] isKept;

    /** By machine: the last operation that is kept on it, or {@link Plant#NONE}. */
    private final int[] last;

    Frozen(OldPlan old, Result plan, BigDecimal now) {
        this.old = old;
        this.now = now;
        plant = old.plant;
        latestRemoval = now;
        hours = new WorkingHours(plant.instance);
        Map<List<Object>, BigDecimal> setups = new HashMap<>();
        Checker.check(plant.instance, plan)
                .schedule()
                .forEach(row -> row.setup().ifPresent(setup -> setups.put(List.of(row.job(), row.operation()), setup)));
        isKept = new boolean[plant.size];
        last = new int[plant.machines];
        Arrays.fill(last, Plant.NONE);
        int count = 0;
        for (int op = 0; op < plant.size; op++) {
            ScheduledOperation row = old.row[op];
            if (row != null
                    && hasBegun(
                            op,
                            row.setup()
                                    .orElse(setups.getOrDefault(
                                            List.of(row.job(), row.operation()), BigDecimal.ZERO)))) {
                keep(op, row);
                count++;
            }
        }
        kept = count;
        instance = plant.instance.toBuilder()
                .machines(IntStream.range(0, plant.machines)
                        .mapToObj(this::machine)
                        .toList())
                .jobs(IntStream.range(0, plant.jobs).mapToObj(this::job).toList())
                .build();
    }

    /** A setup is done as late as the start allows. */
    private boolean hasBegun(int op, BigDecimal setup) {
        return old.start(op).compareTo(now) < 0
                || (old.choice[op] != Plant.NONE
                        && hours.between(machineName(op), now, old.start(op)).compareTo(setup) < 0);
    }

    private String machineName(int op) {
        return plant.machineName(plant.machine[old.choice[op]]);
    }

    private void keep(int op, ScheduledOperation row) {
        if (old.choice[op] == Plant.NONE) {
            throw new InputException("%s has begun on %s, but the orders do not let it run there"
                    .formatted(
                            plant.label(op),
                            row.machine()
                                    .map(name -> "\"" + name + "\"")
                                    .orElse("a machine that the plan does not name")));
        }
        if (row.start().signum() < 0) {
            throw new InputException(
                    plant.label(op) + " began before the origin; give the --origin that the plan was made with");
        }
        isKept[op] = true;
        int machine = plant.machine[old.choice[op]];
        last[machine] = last[machine] == Plant.NONE || end(op).compareTo(end(last[machine])) >= 0 ? op : last[machine];
    }

    private BigDecimal end(int op) {
        return hours.after(machineName(op), old.start(op), plant.time(plant.duration[old.choice[op]]));
    }

    private Machine machine(int m) {
        Machine machine = plant.instance.machines().get(m);
        BigDecimal free = last[m] == Plant.NONE ? BigDecimal.ZERO : end(last[m]);
        // An attached setup waits for its operation's release anyway.
        if (plant.attached
                || free.compareTo(now) >= 0
                || plant.setups.areFree(plant.onMachine[m])
                || Arrays.stream(plant.onMachine[m]).allMatch(c -> isKept[plant.operation[c]])) {
            return machine;
        }
        if (last[m] != Plant.NONE) {
            latestRemoval = latestRemoval.max(hours.after(
                    machine.name(), now, plant.time(Math.max(0, plant.setups.removal[old.choice[last[m]]]))));
        }
        Calendar.Builder calendar = Calendar.builder();
        plant.instance.calendarOf(machine).ifPresent(own -> {
            own.period().ifPresent(calendar::period);
            own.open().forEach(span -> calendar.open(span.start(), span.end()));
            own.closed().forEach(span -> calendar.closed(span.start(), span.end()));
        });
        return machine.toBuilder().calendar(calendar.closed(free, now).build()).build();
    }

    private Job job(int j) {
        Job job = plant.instance.jobs().get(j);
        List<Operation> route = new ArrayList<>();
        for (Operation step : job.operations()) {
            int op = plant.firstOfJob[j] + route.size();
            route.add(
                    isKept[op]
                            ? Replanning.pinned(step, machineName(op), old.start(op))
                            : step.toBuilder()
                                    .release(step.release().max(release(op)))
                                    .build());
        }
        return job.toBuilder().operations(route).build();
    }

    /** Now, or later for an operation so short that it could slip in while another's setup is under way. */
    private BigDecimal release(int op) {
        BigDecimal release = now;
        for (int c = plant.firstChoice[op]; c < plant.firstChoice[op + 1]; c++) {
            int waiting = last[plant.machine[c]];
            long setup = waiting == Plant.NONE ? Plant.FORBIDDEN : plant.setups.between(c, old.choice[waiting]);
            if (setup != Plant.FORBIDDEN
                    && now.add(plant.time(plant.duration[c] + setup)).compareTo(old.start(waiting)) <= 0) {
                release = release.max(old.start(waiting));
                exact &= plant.choiceCount(op) == 1;
            }
        }
        return release;
    }
}
