package org.changeover.engine.path;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.changeover.engine.bound.RouteTimes;
import org.changeover.problem.Plant;
import org.changeover.run.Memory;
import org.changeover.run.ProofLog;
import org.changeover.run.Prover;
import org.changeover.run.Run;
import org.changeover.run.Term;
import org.jspecify.annotations.Nullable;

/** Certifies a sum on one machine: a tree of branches on when jobs end, with the multipliers of a path bound at each leaf. */
public final class PathProver implements Prover {
    private static final long MOST_NODES = 10_000_000;

    private double @Nullable [] rootMultipliers;
    private long quickBound;

    /** Why the checker's rule for ends does not take the plant; empty if it does. */
    public static Optional<String> objection(Plant plant) {
        if (!Stage.hasIndependentJobs(plant) || plant.busyMachines().length > 1) {
            return Optional.of(
                    "beyond the makespan, the rules need one machine, one operation a job, and no job that comes after another");
        }
        if (plant.freeDue
                || (plant.costs.maxTardiness > 0 && PathProof.objection(plant).isPresent())) {
            return Optional.of(
                    "the rules take a free due date only with one weight for all, and max-tardiness only alone");
        }
        if (IntStream.range(0, plant.size)
                .anyMatch(to -> plant.duration[to] == 0
                        && IntStream.range(0, plant.size)
                                .anyMatch(from -> from != to && plant.setups.between(from, to) == 0))) {
            return Optional.of("for this objective, each job or the setup before it must take time");
        }
        return plant.horizon >= MOST_NODES / plant.size / (plant.size / 200 + 1)
                ? Optional.of(
                        "a node for each job and time would be too many; use larger units or fewer decimal places")
                : PathProof.objection(plant);
    }

    @Override
    public long quickBound() {
        return quickBound;
    }

    @Override
    public boolean refutes(long highest, ProofLog log, Run run) {
        Plant plant = run.plant;
        RouteTimes times = new RouteTimes(plant);
        if (times.impossible) {
            return false;
        }
        Stage stage = new Stage(plant, times, plant.busyMachines()).withCostsUpTo(highest);
        stage.plain = true;
        for (int j = 0; j < plant.jobs && plant.costs.maxTardiness > 0; j++) {
            stage.latestEnd[j] = Math.min(
                    stage.latestEnd[j],
                    plant.costs.hasDue[j] ? plant.costs.due[j] + highest / plant.costs.maxTardiness : plant.horizon);
        }
        Cutoff cutoff = new Cutoff() {
            @Override
            long highest() {
                return highest;
            }

            @Override
            void use(Walk walk) {
                // A path within the limit lowers it, which ends the proof below.
            }

            @Override
            void raise(long cost) {}
        };
        Effort effort = new Effort();
        Part root = Grid.of(stage, Memory.allowedBytes(run.options), Double.POSITIVE_INFINITY)
                .filter(Grid::isExact)
                .flatMap(grid -> grid.root(cutoff, rootMultipliers, effort, run))
                .orElse(null);
        if (root == null) {
            return false;
        }
        Tuner tuner = new Tuner(cutoff, effort, run);
        tuner.dropsArcs = false;
        if (rootMultipliers == null) {
            tuner.tighten(root, bound -> {});
            rootMultipliers = root.multipliers.clone();
            quickBound =
                    plant.costs.maxTardiness > 0 ? 0 : Math.min(highest + 1, -Math.floorDiv(-root.bound, Labels.SCALE));
        }
        return refutes(
                root, tuner, () -> run.stopped() || cutoff.limit() < Labels.SCALE * highest, highest, plant, log);
    }

    private static boolean refutes(
            Part part, Tuner tuner, BooleanSupplier hopeless, long highest, Plant plant, ProofLog log) {
        tuner.tighten(part, bound -> {});
        if (new Labels(part.network).evaluate(part.multipliers) > Labels.SCALE * highest) {
            log.word("ends");
            Arrays.stream(part.multipliers).forEach(multiplier -> log.number(Math.round(Labels.SCALE * multiplier)));
            log.endLine();
            return true;
        }
        Branching branching = new Branching(part.network, tuner.recent, choice -> 0);
        List<Network> halves = hopeless.getAsBoolean() ? List.of() : branching.byTime();
        if (halves.isEmpty()) {
            return false;
        }
        log.assume(
                new Term("start", branching.splitJob), false, branching.splitTime - plant.duration[branching.splitJob]);
        return halves.stream()
                .allMatch(half -> refutes(new Part(half, part.multipliers, 0), tuner, hopeless, highest, plant, log));
    }
}
