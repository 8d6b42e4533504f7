package org.changeover.replan;

import java.util.stream.IntStream;
import org.changeover.problem.Orders;
import org.changeover.problem.Plan;
import org.changeover.problem.Plant;
import org.changeover.timing.PlantTiming;
import org.jspecify.annotations.Nullable;

/** Makes a first schedule from an old plan. Its operations keep their machines and their order, and new ones go where they cost least. */
final class Refit {
    /** Each place that is tried times all operations, so these are limited together. */
    private static final long MOST_OPERATIONS_TIMED = 3_000_000;

    private static final int MOST_PLACES = 60;

    private final OldPlan old;
    private final Plant plant;
    private final PlantTiming timing;
    private final int[] byPrecedence;
    private final long[] key;
    private final int[] choice;

    private Refit(OldPlan old) {
        this.old = old;
        plant = old.plant;
        timing = new PlantTiming(plant, () -> false);
        byPrecedence = Orders.byPrecedence(plant);
        key = new long[plant.size];
        choice = old.choice.clone();
        long[] load = new long[plant.machines];
        IntStream.range(0, plant.size)
                .filter(op -> choice[op] != Plant.NONE)
                .forEach(op -> load[plant.machine[choice[op]]] += plant.duration[choice[op]]);
        for (int op = 0; op < plant.size; op++) {
            // A new job starts out behind all others, where it can break no rule of theirs.
            key[op] = old.has(op) ? old.key(op) : old.has(plant.firstOfJob[plant.job[op]]) ? 0 : plant.horizon;
            if (choice[op] == Plant.NONE) {
                choice[op] = Orders.sortedBy(
                        IntStream.range(plant.firstChoice[op], plant.firstChoice[op + 1])
                                .toArray(),
                        c -> load[plant.machine[c]] + plant.duration[c])[0];
                load[plant.machine[choice[op]]] += plant.duration[choice[op]];
            }
        }
    }

    /** Null if the old order breaks a rule wherever the new jobs go. */
    static @Nullable Plan of(OldPlan old) {
        return new Refit(old).insertNewJobs();
    }

    private @Nullable Plan insertNewJobs() {
        int[] added = IntStream.range(0, plant.jobs)
                .filter(job -> !old.has(plant.firstOfJob[job]))
                .toArray();
        long[] starts = IntStream.range(0, plant.size)
                .filter(old::has)
                .mapToLong(old::key)
                .sorted()
                .distinct()
                .toArray();
        long places = Math.min(
                Math.min(MOST_PLACES, starts.length), MOST_OPERATIONS_TIMED / plant.size / Math.max(1, added.length));
        Plan best = timed();
        for (int job : Orders.sortedBy(added, job -> Math.min(plant.deadline[job], plant.costs.due[job]))) {
            int first = plant.firstOfJob[job];
            long bestKey = key[first];
            for (int place = 0; place < places; place++) {
                setKeys(job, starts[(int) ((long) place * starts.length / places)] - 1);
                Plan trial = timed();
                if (trial != null && (best == null || trial.value < best.value)) {
                    best = trial;
                    bestKey = key[first];
                }
            }
            setKeys(job, bestKey);
        }
        return best;
    }

    private void setKeys(int job, long from) {
        for (int op = plant.firstOfJob[job]; op <= plant.lastOfJob(job); op++) {
            key[op] = op == plant.firstOfJob[job]
                    ? from
                    : key[op - 1] + plant.duration[choice[op - 1]] + plant.minWait[op];
        }
    }

    /** Each operation sorts no earlier than its release and those that it waits for, so the orders have no cycle. */
    private @Nullable Plan timed() {
        long[] sorted = new long[plant.size];
        for (int op : byPrecedence) {
            sorted[op] = Math.max(plant.pin[op] == Plant.NONE ? key[op] : plant.pin[op], plant.ready(op, sorted));
        }
        return timing.prompt(Orders.sortedBy(byPrecedence, op -> sorted[op]), choice.clone());
    }
}
