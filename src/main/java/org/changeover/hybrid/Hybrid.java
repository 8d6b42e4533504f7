package org.changeover.hybrid;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.changeover.engine.bound.LoadBound;
import org.changeover.engine.bound.PairBound;
import org.changeover.engine.bound.PlantBound;
import org.changeover.engine.enumerate.Enumeration;
import org.changeover.engine.path.StageBounds;
import org.changeover.engine.twomachine.TwoMachineBnb;
import org.changeover.model.PlantFeature;
import org.changeover.problem.Plant;
import org.changeover.run.Algorithm;
import org.changeover.run.Memory;
import org.changeover.run.Run;
import org.changeover.solve.Options;

/** A first schedule and bound at once, then the first row of a table that takes the problem, until schedule and bound meet. */
final class Hybrid implements Algorithm {
    /** Up to here, trying every order is quicker than loading a solver. */
    private static final double FEW_COMBINATIONS = 6_000;

    /** Bounding stage by stage gets this share of the time limit, which must be long enough to spare it. */
    private static final double STAGE_SHARE = 0.08;

    private static final double MOST_STAGE_SECONDS = 5;
    private static final int LEAST_LIMIT_FOR_STAGES = 5;

    /** A kind of problem, and how it is solved. */
    private record Row(Predicate<Run> takes, Consumer<Run> solve) {
        static Row alone(Algorithm engine, Predicate<Run> suits) {
            return new Row(run -> suits.test(run) && applies(engine, run), run -> run.delegate(engine));
        }

        static Row afterWarmUp(Predicate<Run> takes, Consumer<Run> solve) {
            return new Row(takes, run -> {
                WarmStarted.warmUp(run);
                if (!run.stopped()) {
                    solve.accept(run);
                }
            });
        }
    }

    private static final List<Row> TABLE = List.of(
            Row.alone(new Enumeration(), run -> Enumeration.combinations(run.plant) <= FEW_COMBINATIONS),
            Row.alone(new TwoMachineBnb(), run -> true),
            Row.alone(FirstSchedules.earlyTardyBnb(), run -> true),
            Row.afterWarmUp(PathRace::takes, PathRace::run),
            new Row(JobShopRace::takes, JobShopRace::run),
            Row.afterWarmUp(Hybrid::gainsByStages, Hybrid::boundStagesAndSearch),
            new Row(SearchBesideModel::isTooLargeToHelp, SearchBesideModel::run),
            Row.afterWarmUp(run -> true, SearchBesideModel::run));

    private static boolean gainsByStages(Run run) {
        return run.options.timeLimit().toSeconds() >= LEAST_LIMIT_FOR_STAGES && StageBounds.applyTo(run.plant);
    }

    private static void boundStagesAndSearch(Run run) {
        double seconds = Math.min(
                MOST_STAGE_SECONDS, STAGE_SHARE * run.options.timeLimit().toSeconds());
        double leftAtEnd = run.secondsLeft() - seconds;
        // On one thread only the effort counts, so that a run repeats exactly.
        StageBounds.prove(run.as(StageBounds.NAME)
                .withEffort(seconds)
                .until(() -> run.threads() > 1 && run.secondsLeft() < leftAtEnd));
        SearchBesideModel.run(run);
    }

    private static boolean applies(Algorithm algorithm, Run run) {
        return algorithm.objection(run.plant, run.options).isEmpty();
    }

    @Override
    public About about() {
        return About.exact(
                "hybrid",
                "the default: heuristics, then the best exact method for the instance, sharing bounds",
                Memory.CAP);
    }

    @Override
    public Set<PlantFeature> features() {
        return FORMAT_2;
    }

    @Override
    public Optional<String> limitation(Plant plant, Options options) {
        return Optional.empty();
    }

    @Override
    public void solve(Run run) {
        FirstSchedules.dispatch(run);
        if (run.plant.isShop()) {
            run.as(LoadBound.NAME).prove(LoadBound.of(run.shop()));
            run.as(PairBound.NAME).prove(PairBound.of(run.shop()));
        } else {
            run.as(PlantBound.NAME).prove(PlantBound.of(run.plant));
        }
        if (!run.stopped()) {
            TABLE.stream()
                    .filter(row -> row.takes.test(run))
                    .findFirst()
                    .orElseThrow()
                    .solve
                    .accept(run);
        }
    }
}
