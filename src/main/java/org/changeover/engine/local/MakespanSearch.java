package org.changeover.engine.local;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.changeover.model.PlantFeature;
import org.changeover.problem.Plant;
import org.changeover.run.Budget;
import org.changeover.run.Run;

/** Tabu searches from blends of the elite pool's members. Its searchers, one a thread, share the pool. */
public final class MakespanSearch {
    /** The steps without gain, for each operation, after which a tabu search ends. */
    private static final long PATIENCE = 7;

    /** Beyond this many operations on fixed machines, the pool is filled from near the best schedule. */
    private static final int MOST_TO_SCATTER = 250;

    /** Beyond this many, too few searches fit in the time for a pool to pay. */
    private static final int MOST_TO_BLEND = 1000;

    private final SoftTimes times;
    private final ElitePool pool = new ElitePool();
    private final Arrangement start;

    public MakespanSearch(Run run) {
        times = new SoftTimes(run.plant);
        start = run.best()
                .map(plan -> new Arrangement(plan.order, plan.choice))
                .orElseGet(() -> new Arrangement(
                        IntStream.range(0, run.plant.size).toArray(),
                        Arrays.copyOf(run.plant.firstChoice, run.plant.size)));
    }

    /** Whether the plant has no rule but routes, job releases, setups and choices. */
    static boolean knowsTheRulesOf(Plant plant) {
        return plant.isShop()
                || Set.of(PlantFeature.CHOICES, PlantFeature.OBJECTIVES).containsAll(plant.instance.features());
    }

    public static boolean takes(Plant plant) {
        return plant.costs.makespan == 1 && plant.costs.isMakespanAlone() && knowsTheRulesOf(plant);
    }

    static void search(Run run, Function<Run, Budget> budgets) {
        MakespanSearch search = new MakespanSearch(run);
        run.onEachThread(thread -> {
            Searcher searcher = search.new Searcher(thread, budgets.apply(thread));
            while (!searcher.isSpent()) {
                searcher.searchOnce();
            }
        });
    }

    /** One thread's part. */
    public final class Searcher {
        private final Run run;
        private final Budget budget;
        private final SplittableRandom random;
        private final TabuSearch search;
        private final Blends blends;
        private boolean begun;

        public Searcher(Run run) {
            this(run, new Budget(run, Long.MAX_VALUE, 0));
        }

        Searcher(Run run, Budget budget) {
            this.run = run;
            this.budget = budget;
            random = new SplittableRandom(run.seed());
            search = new TabuSearch(run, budget, times, random);
            blends = new Blends(run.plant, random);
        }

        /** Whether it has nothing left to do or to find. */
        public boolean isSpent() {
            return begun && budget.isSpent();
        }

        /** Does one tabu search, and returns its work in nominal seconds. */
        public double searchOnce() {
            double before = budget.spentSeconds();
            Arrangement from = begun ? nextStart() : start;
            begun = true;
            pool.add(search.improve(from, PATIENCE * run.plant.size));
            return budget.spentSeconds() - before;
        }

        private Arrangement nextStart() {
            List<Candidate> parents = pool.parents(random);
            if (!parents.isEmpty() && run.plant.size <= MOST_TO_BLEND) {
                return blends.between(parents.get(0).arrangement, parents.get(1).arrangement);
            }
            return run.best()
                    .filter(plan ->
                            run.plant.size > (run.plant.choices > run.plant.size ? MOST_TO_BLEND : MOST_TO_SCATTER))
                    .map(blends::shaken)
                    .orElseGet(() -> blends.scattered(start));
        }
    }
}
