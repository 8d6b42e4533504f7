package org.changeover.engine.jobshop;

import java.util.Arrays;
import org.changeover.problem.Plant;

/**
 * Weights for the machines' loads. Whatever they are, the weighted work of each operation's cheapest choice must fit in the
 * weighted makespan. Good ones make that as strong as the linear relaxation of the assignment.
 */
final class MachineWeights {
    /** The weights are whole numbers up to this. */
    static final long HEAVIEST = 1000;

    private static final int STEPS = 600;

    private MachineWeights() {}

    /** By machine. {@code idle} is the time that each must leave free. An overloaded machine gets heavier, in ever smaller steps. */
    static long[] of(Plant plant, long[] idle) {
        double[] weight = Arrays.stream(plant.onMachine)
                .mapToDouble(choices -> choices.length == 0 ? 0 : 1)
                .toArray();
        double[] best = weight.clone();
        double bestBound = 0;
        for (int step = 0; step < STEPS; step++) {
            double[] load = Arrays.stream(idle).asDoubleStream().toArray();
            for (int op = 0; op < plant.size; op++) {
                int cheapest = plant.firstChoice[op];
                for (int c = cheapest + 1; c < plant.firstChoice[op + 1]; c++) {
                    cheapest = weight[plant.machine[c]] * plant.duration[c]
                                    < weight[plant.machine[cheapest]] * plant.duration[cheapest]
                            ? c
                            : cheapest;
                }
                load[plant.machine[cheapest]] += plant.duration[cheapest];
            }
            double weighted = 0;
            double total = 0;
            for (int m = 0; m < weight.length; m++) {
                weighted += weight[m] * load[m];
                total += weight[m];
            }
            double bound = Math.max(1, weighted / total);
            if (bound > bestBound) {
                bestBound = bound;
                System.arraycopy(weight, 0, best, 0, best.length);
            }
            double pace = 0.6 * Math.pow(0.993, step);
            for (int m = 0; m < weight.length; m++) {
                weight[m] *= Math.exp(pace * Math.min(1, load[m] / bound - 1)) / total;
            }
        }
        double heaviest = Arrays.stream(best).max().orElseThrow();
        return Arrays.stream(best)
                .mapToLong(each -> Math.round(HEAVIEST * each / heaviest))
                .toArray();
    }
}
