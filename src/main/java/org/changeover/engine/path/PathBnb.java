package org.changeover.engine.path;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.changeover.engine.bound.PlantBound;
import org.changeover.model.PlantFeature;
import org.changeover.problem.Plant;
import org.changeover.run.Algorithm;
import org.changeover.run.Memory;
import org.changeover.run.Run;
import org.changeover.solve.Options;

/** The exact engine for jobs of one operation, on one machine or several. */
public final class PathBnb implements Algorithm {
    public static final String NAME = "path-bnb";

    @Override
    public About about() {
        return About.exact(
                NAME,
                "the tuned engine for jobs of one operation, with due dates, windows and a choice of machines",
                Memory.CAP);
    }

    @Override
    public Set<PlantFeature> features() {
        return FORMAT_2;
    }

    @Override
    public Optional<String> limitation(Plant plant, Options options) {
        return PathProof.objection(plant)
                .or(
                        () -> hasExactGrid(plant, options)
                                ? Optional.empty()
                                : Optional.of(
                                        "a node for each job and time would not fit its memory; use larger units or fewer decimal places, or raise -P memory"));
    }

    /** A makespan is guessed at twice its bound. If it is longer, the search rounds the times and says so. */
    private static boolean hasExactGrid(Plant plant, Options options) {
        PathProof proof = new PathProof(plant);
        long highest = plant.costs.isMakespanAlone()
                ? 2 * Math.min(plant.worstObjective(), PlantBound.of(plant))
                : plant.worstObjective();
        return proof.isImpossible()
                || Grid.of(proof.stage(highest), Memory.allowedBytes(options), Double.POSITIVE_INFINITY)
                        .filter(Grid::isExact)
                        .isPresent();
    }

    @Override
    public void solve(Run run) {
        run.prove(PlantBound.of(run.plant));
        PathProof proof = new PathProof(run.plant);
        AtomicBoolean led = new AtomicBoolean();
        run.onEachThread(thread -> {
            if (led.getAndSet(true)) {
                proof.join(thread);
            } else {
                proof.lead(thread, () -> true);
            }
        });
    }
}
