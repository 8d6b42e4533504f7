package org.changeover.hybrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.changeover.engine.enumerate.Enumeration;
import org.changeover.engine.jobshop.JobShopBnb;
import org.changeover.formulation.cpsat.CpSatCircuit;
import org.changeover.formulation.cpsat.CpSatPairwise;
import org.changeover.problem.CommonDueDate;
import org.changeover.problem.Goal;
import org.changeover.problem.Plant;
import org.changeover.problem.Shop;
import org.changeover.run.Algorithm;
import org.changeover.run.Run;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Local search on half of the threads, beside the learning engine or a library's model on the others. */
final class SearchBesideModel {
    private static final Logger LOG = LoggerFactory.getLogger(SearchBesideModel.class);

    /** A model with more ordered pairs for each second of the time limit would only take a thread from the search. */
    private static final double PAIRS_A_SECOND = 10_000;

    private static final double SMALL_MODEL_PAIRS = 20_000;

    /** A pair costs a plant's model, with its choices and calendars, about this many times what it costs a shop's. */
    private static final double PLANT_PAIR = 10;

    /** Beyond this, a model does not even find a first schedule before the search does. */
    private static final double MOST_PAIRS_WITHOUT_SCHEDULE = 1_000_000;

    /** On one machine with due dates, CP-SAT's bound stays near 0 beyond this many jobs. */
    private static final int MOST_JOBS_WITH_DUE_DATES = 40;

    private SearchBesideModel() {}

    static void run(Run run) {
        if (run.best().isEmpty() && !run.plant.isShop() && run.plant.orderedPairs() > helpfulPairs(run) / PLANT_PAIR) {
            // Here a model is only worth its thread while it may yet prove that there is no schedule.
            sideBySide(run.until(() -> run.bestValue() < Long.MAX_VALUE));
        }
        if (!run.stopped()) {
            sideBySide(run);
        }
    }

    private static double helpfulPairs(Run run) {
        return SMALL_MODEL_PAIRS + PAIRS_A_SECOND * run.options.timeLimit().toSeconds();
    }

    private static void sideBySide(Run run) {
        Algorithm local = FirstSchedules.localSearch();
        Algorithm exact = chooseExact(run).orElse(null);
        if (exact == null) {
            run.delegate(local);
        } else if (run.threads() == 1) {
            takeTurns(run, exact, local);
        } else {
            int searchers = run.threads() / 2;
            run.together(List.of(
                    () -> run.withThreads(run.threads() - searchers).delegate(exact),
                    () -> run.withThreads(searchers).reseeded(1).delegate(local)));
        }
    }

    private static Optional<Algorithm> chooseExact(Run run) {
        if (isTooLargeToHelp(run)) {
            run.note(
                    "no exact method ran: with %d ordered pairs of operations, a model would be too large to help in this time"
                            .formatted(run.plant.orderedPairs()));
            return Optional.empty();
        }
        List<Algorithm> candidates = suitsLearning(run.plant)
                ? List.of(new JobShopBnb(), new CpSatCircuit(), new Enumeration())
                : run.plant.isShop() && !toursDecide(run.shop())
                        ? List.of(new CpSatPairwise(), new CpSatCircuit(), new Enumeration())
                        : List.of(new CpSatCircuit(), new Enumeration());
        List<String> reasons = new ArrayList<>();
        for (Algorithm candidate : candidates) {
            Optional<String> objection = candidate.objection(run.plant, run.options);
            if (objection.isEmpty()) {
                LOG.info("hybrid runs {} beside local-search", candidate.name());
                return Optional.of(candidate);
            }
            reasons.add(candidate.name() + " does not apply: " + objection.get());
            LOG.info("{}", reasons.get(reasons.size() - 1));
        }
        reasons.forEach(run::note);
        return Optional.empty();
    }

    /** Setup time and loads need CP-SAT's linear relaxation, and the engine finds rules that clash with breaks only by trial. */
    private static boolean suitsLearning(Plant plant) {
        boolean clashesWithBreaks = plant.hasBreaks
                && (plant.hasMaxWaits
                        || plant.attached
                        || IntStream.range(0, plant.size)
                                .anyMatch(op -> plant.unbroken[op] || plant.pin[op] != Plant.NONE));
        return plant.costs.regular && plant.costs.setupTime == 0 && plant.size > plant.jobs && !clashesWithBreaks;
    }

    static boolean isTooLargeToHelp(Run run) {
        Plant plant = run.plant;
        double helpful = helpfulPairs(run);
        if (plant.isShop()) {
            boolean longLine = plant.size > MOST_JOBS_WITH_DUE_DATES
                    && CommonDueDate.singleMachineObjection(plant.shop()).isEmpty();
            return run.best().isPresent() && (longLine || plant.orderedPairs() > helpful);
        }
        return plant.orderedPairs()
                > (run.best().isPresent() ? helpful / PLANT_PAIR : Math.min(helpful, MOST_PAIRS_WITHOUT_SCHEDULE));
    }

    /** On one or two machines the circuit's bound on the setups matters more than the pairs' propagation. */
    private static boolean toursDecide(Shop shop) {
        return shop.goal == Goal.MAKESPAN
                && shop.busyMachines().length <= 2
                && !Arrays.stream(shop.onMachine).allMatch(shop.setups::areFree);
    }

    /** Turns are measured in effort, not time, so that the run repeats exactly. */
    private static void takeTurns(Run run, Algorithm exact, Algorithm local) {
        double effort = 1;
        for (int turn = 0; !run.stopped(); turn++, effort *= 3) {
            run.withEffort(effort).reseeded(turn).delegate(exact);
            run.withEffort(effort).reseeded(turn).delegate(local);
        }
    }
}
