package org.changeover.engine.path;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.changeover.engine.bound.RouteTimes;
import org.changeover.problem.Costs;
import org.changeover.problem.Plant;
import org.changeover.run.Run;
import org.changeover.timing.PlantTiming;
import org.jspecify.annotations.Nullable;

/** The engine's work on a plant whose jobs have one operation each. One thread leads it, and others may join in. */
public final class PathProof {
    /** The multipliers' tuning takes the square of this in time and memory. */
    static final int MOST_JOBS = 500;

    /** A proof takes about three times as long as the first bound. */
    private static final double PROVABLE_SHARE = 0.33;

    private static final long POLL_NANOS = 1_000_000;

    private final Plant plant;
    private final RouteTimes times;
    private final Effort effort = new Effort();
    private volatile @Nullable PathSearch current;
    private volatile boolean over;
    private double @Nullable [] multipliers;

    public PathProof(Plant plant) {
        this.plant = plant;
        times = new RouteTimes(plant);
    }

    /** Why the plant is not of this kind, whatever its times; empty if it is. */
    public static Optional<String> objection(Plant plant) {
        Costs costs = plant.costs;
        if (!Stage.hasIndependentJobs(plant)) {
            return Optional.of("it needs one operation a job, and no job that comes after another");
        }
        if (!isByTargets(plant)
                && (costs.maxTardiness > 0 || (costs.makespan > 0 && plant.busyMachines().length > 1))) {
            return Optional.of(
                    "it takes max-tardiness, and the makespan of several machines, only as the whole objective");
        }
        if (!PlantTiming.isExact(plant)) {
            return Optional.of("it does not take earliness together with a calendar");
        }
        if (plant.freeDue
                && !(Stage.isUnconstrained(plant)
                        && costs.makespan == 0
                        && Arrays.stream(costs.flow).allMatch(weight -> weight == 0))) {
            return Optional.of(
                    "it takes a free due date only without releases, deadlines, pins, the makespan and the flow time");
        }
        if (plant.jobs > MOST_JOBS) {
            return Optional.of("it takes at most " + MOST_JOBS + " jobs");
        }
        return Stage.canHold(plant)
                ? Optional.empty()
                : Optional.of("its numbers are too large; use larger units or fewer decimal places");
    }

    /** A largest value is no sum along a path, so it is tried target by target. */
    private static boolean isByTargets(Plant plant) {
        Costs costs = plant.costs;
        return costs.isMakespanAlone()
                ? plant.busyMachines().length > 1
                : costs.maxTardiness > 0 && costs.makespan + costs.setupTime == 0 && !costs.hasJobCosts();
    }

    /** The stage that a search for values up to this one has. */
    Stage stage(long highest) {
        Stage stage = new Stage(plant, times, plant.busyMachines());
        return isByTargets(plant) ? stage.withTarget(highest / targetWeight()) : stage.withCostsUpTo(highest);
    }

    private long targetWeight() {
        return plant.costs.makespan + plant.costs.maxTardiness;
    }

    boolean isImpossible() {
        return times.impossible;
    }

    private long highest(Run run) {
        return Math.min(plant.worstObjective(), run.bestValue() - 1);
    }

    /** Whether the network fits the memory and the time, perhaps with rounded times. */
    public boolean fits(Run run) {
        return times.impossible || Grid.of(stage(highest(run)), run).isPresent();
    }

    /** Whether the network is exact, and small enough for a proof within the time limit to be likely. */
    public boolean mayProve(Run run) {
        return times.impossible
                || Grid.of(
                                stage(highest(run)),
                                run.withEffort(
                                        PROVABLE_SHARE * run.options.timeLimit().toMillis() / 1000))
                        .filter(Grid::isExact)
                        .isPresent();
    }

    /** Bounds the plant, and goes on to a proof if that is still {@code worthwhile}. */
    public void lead(Run whole, BooleanSupplier worthwhile) {
        Run run = effort.limit(whole);
        try {
            if (times.impossible) {
                run.proveBest();
            } else if (isByTargets(plant)) {
                raiseTargets(run, worthwhile);
            } else if (!run.stopped()) {
                settle(stage(highest(run)), new BestSchedule(run), worthwhile, run);
            }
        } finally {
            over = true;
        }
    }

    public boolean hasOpenParts() {
        PathSearch search = current;
        return search != null && search.hasOpenParts();
    }

    /** Takes open parts until the leading thread is done. */
    public void join(Run run) {
        while (!over && !run.stopped()) {
            PathSearch search = current;
            if (search != null && search.hasOpenParts()) {
                search.search(run.until(() -> over || !search.equals(current)));
            } else {
                LockSupport.parkNanos(POLL_NANOS);
            }
        }
    }

    private void settle(Stage stage, Cutoff cutoff, BooleanSupplier worthwhile, Run run) {
        Grid grid = Grid.of(stage, run).orElse(null);
        if (grid == null || !grid.isExact()) {
            run.note(PathBnb.NAME
                    + (grid == null ? " did not search" : " rounded the times down, and so may prove only a bound")
                    + ": a node for each job and time would not fit the time limit and the memory (-P memory)");
        }
        PathSearch search = grid == null
                ? null
                : grid.search(cutoff, multipliers, effort, run).orElse(null);
        if (search != null) {
            boolean settled = search.bound(run);
            // Multipliers that refute a target have grown beyond any use for the next one.
            multipliers = settled ? multipliers : search.multipliers();
            if (!settled && worthwhile.getAsBoolean()) {
                current = search;
                search.search(run);
                current = null;
            }
        }
    }

    /** Bisects with the bound alone, and then searches from the bound upwards, since a lower target is quicker to refute. */
    private void raiseTargets(Run run, BooleanSupplier worthwhile) {
        long undecided = Long.MAX_VALUE;
        for (boolean searches = false; !run.stopped(); ) {
            long low = -Math.floorDiv(-run.bound(), targetWeight());
            long high = Math.min(highest(run) / targetWeight(), undecided - 1);
            if (low > high) {
                if (searches || !worthwhile.getAsBoolean()) {
                    return;
                }
                searches = true;
                undecided = Long.MAX_VALUE;
                continue;
            }
            // Without a schedule, the top of the range may be far beyond any network.
            long target = Math.min(searches ? low + (high - low) / 3 : high - (high - low) / 3, 2 * low + 1);
            Target test = new Target(target, run);
            boolean deep = searches;
            settle(stage(target * targetWeight()), test, () -> deep, run.until(test::isMet));
            if (!test.isMet() && run.bound() <= target * targetWeight()) {
                undecided = target;
            }
        }
    }

    private void offer(Run run, Walk walk) {
        int[] order = Arrays.stream(walk.choice).map(c -> plant.operation[c]).toArray();
        int[] choice = new int[order.length];
        Arrays.stream(walk.choice).forEach(c -> choice[plant.operation[c]] = c);
        run.offer(run.timing().best(order, choice));
    }

    private void prove(Run run, long bound) {
        run.prove(bound > plant.worstObjective() ? run.bestValue() : bound);
    }

    private final class BestSchedule extends Cutoff {
        private final Run run;

        BestSchedule(Run run) {
            this.run = run;
        }

        @Override
        long highest() {
            return PathProof.this.highest(run);
        }

        @Override
        void use(Walk walk) {
            PathProof.this.offer(run, walk);
        }

        @Override
        void raise(long cost) {
            PathProof.this.prove(run, cost);
        }
    }

    /** Any path will do. Its cost is the sum of the times at which the machines are done. */
    private final class Target extends Cutoff {
        private final long target;
        private final long longestSum;
        private final Run run;

        Target(long target, Run run) {
            this.target = target;
            this.run = run;
            longestSum = plant.busyMachines().length * (plant.costs.makespan > 0 ? target : plant.horizon);
        }

        boolean isMet() {
            return run.bestValue() <= target * targetWeight();
        }

        @Override
        long highest() {
            return longestSum;
        }

        @Override
        void use(Walk walk) {
            PathProof.this.offer(run, walk);
        }

        @Override
        void raise(long cost) {
            if (cost > longestSum) {
                PathProof.this.prove(run, (target + 1) * targetWeight());
            }
        }
    }
}
