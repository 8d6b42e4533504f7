package org.changeover.replan;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.changeover.problem.Orders;
import org.changeover.problem.Plan;
import org.changeover.problem.Plant;
import org.changeover.timing.PlantTiming;

/** Undoes the changes to an old plan that gain nothing: it puts operations back on their machines and in their order. */
final class Closeness {
    /** Each try times all operations, so these are limited together. */
    private static final long MOST_OPERATIONS_TIMED = 4_000_000;

    private final OldPlan old;
    private final Plant plant;
    private final PlantTiming timing;
    private Plan plan;
    private long triesLeft;

    private Closeness(OldPlan old, Plan plan) {
        this.old = old;
        this.plan = plan;
        plant = old.plant;
        timing = new PlantTiming(plant, () -> false);
        triesLeft = MOST_OPERATIONS_TIMED / plant.size;
    }

    /** A plan that is no worse, and no further from the old one. */
    static Plan restore(OldPlan old, Plan plan) {
        Closeness closeness = new Closeness(old, plan);
        for (boolean closer = true; closer; ) {
            closer = false;
            for (int op = 0; op < old.plant.size && closeness.triesLeft > 0; op++) {
                closer |= old.choice[op] != Plant.NONE && closeness.putBack(op);
            }
        }
        return closeness.plan;
    }

    /** Tries the places on the operation's old machine that are out of order with fewer others, the fewest first. */
    private boolean putBack(int op) {
        int home = old.choice[op];
        int[][] sequences = plan.sequences(plant);
        int[] current = sequences[plant.machine[plan.choice[op]]];
        sequences[plant.machine[plan.choice[op]]] =
                Arrays.stream(current).filter(c -> c != plan.choice[op]).toArray();
        int[] others = sequences[plant.machine[home]];
        long[] disorder = new long[others.length + 1];
        for (int place = 0; place < others.length; place++) {
            int other = plant.operation[others[place]];
            disorder[place + 1] = disorder[place]
                    + (old.choice[other] == others[place] ? old.start(other).compareTo(old.start(op)) : 0);
        }
        long now = plan.choice[op] != home
                ? Long.MAX_VALUE
                : disorder[
                        IntStream.range(0, current.length)
                                .filter(i -> current[i] == home)
                                .findFirst()
                                .orElseThrow()];
        for (int place : Arrays.stream(Orders.sortedBy(
                        IntStream.rangeClosed(0, others.length)
                                .filter(i -> disorder[i] < now)
                                .toArray(),
                        i -> disorder[i]))
                .limit(4)
                .toArray()) {
            triesLeft--;
            sequences[plant.machine[home]] = IntStream.rangeClosed(0, others.length)
                    .map(i -> i == place ? home : others[i < place ? i : i - 1])
                    .toArray();
            int[] choice = Orders.choices(plant, sequences);
            int[] order = Orders.merge(plant, sequences);
            Plan trial = choice == null || order == null ? null : timing.prompt(order, choice);
            if (trial != null && trial.value <= plan.value) {
                plan = trial;
                return true;
            }
        }
        return false;
    }
}
