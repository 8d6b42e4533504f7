package org.changeover.hybrid;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import org.changeover.engine.jobshop.JobShopBnb;
import org.changeover.engine.jobshop.JobShopSearch;
import org.changeover.engine.local.MakespanSearch;
import org.changeover.engine.local.PermutationSearch;
import org.changeover.problem.Plant;
import org.changeover.run.Budget;
import org.changeover.run.Run;

/**
 * Local search and the job shop engine on every thread. After each tabu search the engine gets a turn, whose length
 * follows who is making progress. Turns are measured in work, not time, so that a run on one thread repeats exactly.
 */
final class JobShopRace {
    /** With a gap below this share of the bound, a proof may be in reach. */
    private static final double NARROW_GAP = 0.1;

    /** Beyond this many operations with a wide gap, the search gains far more from the time than the bound does. */
    private static final int MOST_FOR_EQUAL_TURNS = 250;

    /** Setups weaken the engine's bounds, so beyond this many operations only a gap below the share is worth its time. */
    private static final int MOST_TO_PROVE_WITH_SETUPS = 120;

    private static final double CLOSING_GAP = 0.03;

    /** With so few choices, the engine alone has often finished before the JVM could even compile the search. */
    private static final int MOST_TO_TRY_AT_ONCE = 100;

    private static final double FIRST_TRY_SECONDS = 0.08;

    private static final long MOST_PAIRS = 250_000;

    private static final double LEAST_SHARE = 0.1;
    private static final double MOST_SHARE = 6;

    private final Run run;
    private final boolean hasSetups;
    private final MakespanSearch.Searcher searcher;
    private final JobShopSearch.Searcher prover;
    /** The work of each so far, and what it was when each last gained. */
    private double searched;

    private double searchedAtGain;
    private double proved;
    private double provedAtGain;

    private JobShopRace(Run run, MakespanSearch local, JobShopSearch.Searcher prover) {
        this.run = run;
        hasSetups = !Arrays.stream(run.plant.onMachine).allMatch(run.plant.setups::areFree);
        searcher = local.new Searcher(run.as("local-search"));
        this.prover = prover;
    }

    /** Choices and attached setups make a pair about four times the work to model. */
    static boolean takes(Run run) {
        Plant plant = run.plant;
        return MakespanSearch.takes(plant)
                && plant.orderedPairs() * (plant.choices > plant.size || plant.attached ? 4 : 1) <= MOST_PAIRS
                && new JobShopBnb().objection(plant, run.options).isEmpty();
    }

    static void run(Run run) {
        JobShopSearch exact = new JobShopSearch(run);
        boolean small = run.plant.choices <= MOST_TO_TRY_AT_ONCE;
        if (!small) {
            WarmStarted.warmUp(run);
        }
        JobShopSearch.Searcher first = exact.new Searcher(run.as(JobShopBnb.NAME));
        first.proveAtRoot();
        if (small) {
            first.work(FIRST_TRY_SECONDS);
        }
        if (run.stopped()) {
            return;
        }
        PermutationSearch.search(run.as("local-search"), thread -> new Budget(thread, Long.MAX_VALUE, 0));
        MakespanSearch local = new MakespanSearch(run);
        AtomicBoolean firstTaken = new AtomicBoolean();
        run.reseeded(1)
                .onEachThread(thread -> new JobShopRace(
                                thread,
                                local,
                                firstTaken.getAndSet(true) ? exact.new Searcher(thread.as(JobShopBnb.NAME)) : first)
                        .race());
    }

    private void race() {
        double owed = 0;
        long value = run.bestValue();
        long bound = run.bound();
        while (!run.stopped()) {
            double turn = searcher.isSpent() ? 1 : searcher.searchOnce();
            searched += turn;
            searchedAtGain = run.bestValue() < value ? searched : searchedAtGain;
            provedAtGain = run.bound() > bound ? proved : provedAtGain;
            value = run.bestValue();
            bound = run.bound();
            owed += turn * engineShare();
            if (owed > 0.01) {
                double done = prover.work(owed);
                proved += done;
                owed -= done;
            }
        }
    }

    /** The engine's work for each unit of the search's: more the longer the search has stalled, and less the longer it has. */
    private double engineShare() {
        double searchStall = (searched + 0.1) / (searchedAtGain + 0.1);
        double engineStall = (proved + 0.1) / (provedAtGain + 0.1);
        boolean narrow = run.bestValue() - run.bound() < NARROW_GAP * run.bound() && run.plant.size <= 400;
        boolean outOfReach = hasSetups
                && run.plant.size > MOST_TO_PROVE_WITH_SETUPS
                && run.bestValue() - run.bound() > CLOSING_GAP * run.bound();
        if (outOfReach || (!narrow && run.plant.size > MOST_FOR_EQUAL_TURNS)) {
            return LEAST_SHARE;
        }
        return Math.max(
                LEAST_SHARE,
                Math.min(MOST_SHARE, narrow ? searchStall / 2 : Math.min(1, searchStall / engineStall / 4)));
    }
}
