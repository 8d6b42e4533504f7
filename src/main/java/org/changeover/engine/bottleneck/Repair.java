package org.changeover.engine.bottleneck;

import java.util.stream.Stream;
import org.changeover.solve.core.Shop;

/** Makes machine sequences feasible by scheduling, again and again, those at their heads whose jobs are there. */
final class Repair {
    private Repair() {}

    /** The paper is silent on every machine being blocked. Then the ready operation nearest its machine's head goes first. */
    static int[] order(Shop shop, int[][] sequences) {
        int[][] queues = Stream.of(sequences).map(int[]::clone).toArray(int[][]::new);
        int[] served = new int[shop.machines];
        boolean[] done = new boolean[shop.size];
        int[] order = new int[shop.size];
        for (int count = 0; count < shop.size; count++) {
            int machine = 0;
            int nearest = shop.size;
            for (int m = 0; m < shop.machines; m++) {
                for (int depth = 0; depth < nearest && served[m] + depth < queues[m].length; depth++) {
                    int previous = shop.jobPrevious[queues[m][served[m] + depth]];
                    if (previous == Shop.NONE || done[previous]) {
                        nearest = depth;
                        machine = m;
                    }
                }
            }
            order[count] = queues[machine][served[machine] + nearest];
            System.arraycopy(queues[machine], served[machine], queues[machine], served[machine] + 1, nearest);
            served[machine]++;
            done[order[count]] = true;
        }
        return order;
    }
}
