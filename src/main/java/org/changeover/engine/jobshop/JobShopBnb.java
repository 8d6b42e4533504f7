package org.changeover.engine.jobshop;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.changeover.engine.bound.LoadBound;
import org.changeover.engine.bound.PlantBound;
import org.changeover.model.PlantFeature;
import org.changeover.problem.Plant;
import org.changeover.run.Algorithm;
import org.changeover.run.Memory;
import org.changeover.run.Run;
import org.changeover.solve.Options;

/** The tuned exact engine for any plant in which no job gains by ending later. */
public final class JobShopBnb implements Algorithm {
    public static final String NAME = "jobshop-bnb";

    /** The model, and on each thread its values and watches. Choices and neighbours take about four times as much. */
    private static final double BYTES_A_PAIR = 250;

    private static final double BYTES_A_PAIR_AND_THREAD = 100;

    @Override
    public About about() {
        return About.exact(
                NAME,
                "the tuned learning engine for job shops and flexible shops, without earliness",
                PruningRules.SETS,
                PruningRules.SEQUENCING,
                PruningRules.SHAVING,
                PruningRules.NOGOODS);
    }

    @Override
    public Set<PlantFeature> features() {
        return FORMAT_2;
    }

    @Override
    public Optional<String> limitation(Plant plant, Options options) {
        if (!plant.costs.regular || plant.freeDue) {
            return Optional.of("it needs an objective without earliness");
        }
        if ((plant.horizon + 1.0) * (plant.size + 16) > 0x1p60
                || (!plant.costs.isMakespanAlone() && (double) plant.worstObjective() * (plant.size + 16) > 0x1p60)) {
            return Optional.of("its numbers are too large; use larger units or fewer decimal places");
        }
        boolean plain = plant.choices == plant.size && !plant.attached;
        return Memory.objection(
                plant.orderedPairs() * (plain ? 1 : 4) * (BYTES_A_PAIR + BYTES_A_PAIR_AND_THREAD * options.threads()),
                plant.orderedPairs() + " ordered pairs of operations");
    }

    @Override
    public void solve(Run run) {
        run.prove(run.plant.isShop() ? LoadBound.of(run.shop()) : PlantBound.of(run.plant));
        if (run.stopped()) {
            return;
        }
        JobShopSearch search = new JobShopSearch(run);
        AtomicBoolean rootTaken = new AtomicBoolean();
        run.onEachThread(thread -> {
            JobShopSearch.Searcher prover = search.new Searcher(thread);
            if (!rootTaken.getAndSet(true)) {
                prover.proveAtRoot();
            }
            prover.work(thread.effort());
        });
    }
}
