package org.changeover.replan;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.changeover.model.InputException;
import org.changeover.model.Result;
import org.changeover.model.ScheduledOperation;
import org.changeover.problem.Plant;
import org.jspecify.annotations.Nullable;

/** An earlier plan, laid over a plant whose orders may have changed since. */
final class OldPlan {
    final Plant plant;

    /** By operation: its row, or null for one that is new. */
    final @Nullable ScheduledOperation[] row;

    /** By operation: its old choice if that still exists, else {@link Plant#NONE}. */
    final int[] choice;

    /** The jobs that have rows for operations which no longer exist. */
    final Set<String> removed = new LinkedHashSet<>();

    OldPlan(Plant plant, Result plan) {
        this.plant = plant;
        row = new ScheduledOperation[plant.size];
        choice = new int[plant.size];
        Arrays.fill(choice, Plant.NONE);
        for (ScheduledOperation listed : plan.schedule()) {
            int job = plant.instance.jobIndex(listed.job());
            int op = job < 0 ? Plant.NONE : plant.firstOfJob[job] + listed.operation() - 1;
            if (job < 0 || listed.operation() < 1 || op > plant.lastOfJob(job)) {
                removed.add(listed.job());
            } else if (row[op] != null) {
                throw new InputException("the plan has two rows for " + plant.label(op));
            } else {
                row[op] = listed;
                choice[op] = listed.machine()
                        .map(name -> plant.choiceOn(op, plant.instance.machineIndex(name)))
                        .orElse(plant.choiceCount(op) == 1 ? plant.firstChoice[op] : Plant.NONE);
            }
        }
    }

    boolean has(int op) {
        return row[op] != null;
    }

    BigDecimal start(int op) {
        return Objects.requireNonNull(row[op]).start();
    }

    /** The old start in the plant's units, as a key to sort by. */
    long key(int op) {
        return plant.units(start(op)
                .min(plant.instance.horizon())
                .max(BigDecimal.ZERO)
                .setScale(plant.instance.timeDecimals(), RoundingMode.FLOOR));
    }

    /** The jobs of the operations that pass a test, each once. */
    List<String> jobs(IntPredicate test) {
        return IntStream.range(0, plant.size)
                .filter(test)
                .mapToObj(plant::jobName)
                .distinct()
                .toList();
    }
}
