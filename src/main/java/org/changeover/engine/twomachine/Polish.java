package org.changeover.engine.twomachine;

import java.util.List;
import java.util.SplittableRandom;
import org.changeover.engine.tour.TourAnnealer;
import org.changeover.solve.core.Orders;
import org.changeover.solve.core.Plan;
import org.changeover.solve.core.Run;
import org.changeover.solve.core.Shop;

/** Improves a schedule on both machines, by annealing each in turn within the windows that the other leaves. */
final class Polish {
    private final Run run;
    private final List<Lane> lanes;
    private final List<TourAnnealer> annealers;
    private final SplittableRandom random;

    Polish(Run run, List<Lane> lanes, List<TourAnnealer> annealers, SplittableRandom random) {
        this.run = run;
        this.lanes = lanes;
        this.annealers = annealers;
        this.random = random;
    }

    void improve(Plan start, int turns, long moves) {
        Shop shop = run.shop;
        Plan current = start;
        for (int turn = random.nextInt(2); turn < turns && !run.stopped(); turn++) {
            Lane lane = lanes.get(turn % 2);
            Lane other = lanes.get(1 - turn % 2);
            int[][] sequences = Orders.byMachine(shop, current.order);
            int[] fixed = sequences[shop.machine[other.operation[1]]];
            long[] starts = other.packedStarts(other.tour(fixed));
            long delay = random.nextLong(Math.max(0, current.value - starts[0]) + 1);
            int[] tour = annealers
                    .get(turn % 2)
                    .fit(
                            lane.tour(sequences[shop.machine[lane.operation[1]]]),
                            lane.windows(other, starts, delay, delay, current.value),
                            moves,
                            random.nextDouble(0.3, 1),
                            false,
                            run::stopped);
            Plan next = TwoMachineShop.plan(shop, fixed, lane.order(tour));
            run.offer(next);
            current = next != null && next.value <= current.value ? next : current;
        }
    }
}
