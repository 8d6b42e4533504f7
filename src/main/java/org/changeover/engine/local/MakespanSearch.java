package org.changeover.engine.local;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.changeover.solve.core.Run;

/** Tabu searches from blends of the elite pool's members, one search on each thread. */
final class MakespanSearch {
    /** The steps without gain, for each operation, after which a tabu search ends. */
    private static final long PATIENCE = 7;

    private MakespanSearch() {}

    static void run(Run run, int[] start, Function<Run, Budget> budgets) {
        SoftTimes times = new SoftTimes(run.shop);
        ElitePool pool = new ElitePool();
        long patience = PATIENCE * run.shop.size;
        run.onEachThread(thread -> {
            SplittableRandom random = new SplittableRandom(thread.seed());
            Budget budget = budgets.apply(thread);
            TabuSearch search = new TabuSearch(thread, budget, times, random);
            Blends blends = new Blends(run.shop, random);
            pool.add(search.improve(start, patience));
            while (!budget.isSpent()) {
                List<Candidate> parents = pool.parents(random);
                int[] order = parents.isEmpty()
                        ? blends.scattered(start)
                        : blends.between(parents.get(0).order, parents.get(1).order);
                pool.add(search.improve(order, patience));
            }
        });
    }
}
