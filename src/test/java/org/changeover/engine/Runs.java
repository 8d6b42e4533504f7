package org.changeover.engine;

import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.changeover.model.Instance;
import org.changeover.model.PlantFeature;
import org.changeover.model.Result;
import org.changeover.problem.Plant;
import org.changeover.run.Algorithm;
import org.changeover.run.Run;
import org.changeover.run.Runner;
import org.changeover.solve.Options;

/** Runs one part of an engine alone, so that no heuristic can hide a pruning rule that loses the optimum. */
public final class Runs {
    private Runs() {}

    /** The checked result of what the part offers and proves, on one thread and from no schedule. */
    public static Result of(Instance instance, Consumer<Run> part) {
        Algorithm algorithm = new Algorithm() {
            @Override
            public Set<PlantFeature> features() {
                return FORMAT_2;
            }

            @Override
            public About about() {
                return About.exact("part", "one part of an engine");
            }

            @Override
            public Optional<String> limitation(Plant plant, Options options) {
                return Optional.empty();
            }

            @Override
            public void solve(Run run) {
                part.accept(run);
            }
        };
        return new Runner(algorithm)
                .solve(instance, Options.builder().threads(1).build());
    }
}
