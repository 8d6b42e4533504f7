package org.changeover.engine.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.changeover.engine.bound.RouteTimes;
import org.changeover.problem.Costs;
import org.changeover.problem.Plant;
import org.changeover.run.Run;

/**
 * Bounds a larger plant a stage at a time. A stage is a set of machines that share operations. Stages pay their setups apart,
 * so those bounds add up, but the jobs' costs may count in one stage only.
 */
public final class StageBounds {
    public static final String NAME = "stage-bound";

    private static final int MOST_CHOICES = 20_000;

    private final Plant plant;
    private final RouteTimes times;
    private final List<int[]> stages;

    /** By stage: the bound on its setups alone, and on them with all the jobs' costs. */
    private final long[] setups;

    private final long[] withJobs;

    /** The bound on the jobs' costs alone. */
    private long jobsAlone;

    private StageBounds(Plant plant) {
        this.plant = plant;
        times = new RouteTimes(plant);
        stages = stagesOf(plant);
        setups = stages.stream()
                .mapToLong(stage -> plant.costs.setupTime * familyEntries(stage))
                .toArray();
        withJobs = new long[stages.size()];
    }

    /** Whether the objective has a sum, and the plant is small enough. */
    public static boolean applyTo(Plant plant) {
        return (plant.costs.setupTime > 0 || plant.costs.hasJobCosts())
                && Stage.canHold(plant)
                && plant.choices <= MOST_CHOICES;
    }

    /** Spends at most the run's effort on each thread. */
    public static void prove(Run run) {
        Costs costs = run.plant.costs;
        if (run.best().isEmpty()) {
            return;
        }
        StageBounds bounds = new StageBounds(run.plant);
        int kinds = costs.setupTime > 0 && costs.hasJobCosts() && bounds.stages.size() > 1 ? 2 : 1;
        List<Consumer<Run>> tasks = new ArrayList<>(List.of(bounds::boundJobs));
        for (int task = 0; task < kinds * bounds.stages.size(); task++) {
            int index = task / kinds;
            boolean countsJobs = task % kinds == 0 && costs.hasJobCosts();
            tasks.add(thread -> bounds.bound(index, countsJobs, thread));
        }
        Queue<Consumer<Run>> open = new ConcurrentLinkedQueue<>(tasks);
        // The jobs' bound gets half a thread's effort, and the stages share the rest.
        run.onEachThread(thread -> {
            for (Consumer<Run> task = open.poll(); task != null && !thread.stopped(); task = open.poll()) {
                task.accept(thread.withEffort(
                        task.equals(tasks.get(0))
                                ? run.effort() / 2
                                : run.effort() * (run.threads() - 0.5) / Math.max(run.threads(), tasks.size() - 1)));
            }
        });
    }

    private void boundJobs(Run run) {
        Effort effort = new Effort();
        long bound = plant.costs.hasJobCosts()
                ? CapacityBound.of(run.best().orElseThrow(), times, effort, effort.limit(run))
                : 0;
        synchronized (this) {
            jobsAlone = bound;
            run.prove(total());
        }
    }

    /** Some operation of each family is the first of it on a machine, and is entered from outside the family. */
    private long familyEntries(int[] machines) {
        Map<String, Long> least = new HashMap<>();
        for (int m : machines) {
            // A machine without a table has one column for all families, which is why they go by name.
            int[][] families = plant.setups.byFamily(plant.onMachine[m]);
            for (int[] family : families) {
                long entry = LongStream.concat(
                                LongStream.of(plant.setups.initial[family[0]]),
                                Stream.of(families)
                                        .filter(other -> other[0] != family[0])
                                        .mapToLong(other -> plant.setups.between(other[0], family[0])))
                        .filter(setup -> setup != Plant.FORBIDDEN)
                        .min()
                        .orElse(0);
                Arrays.stream(family).forEach(c -> least.merge(plant.familyName(plant.operation[c]), entry, Math::min));
            }
        }
        return least.values().stream().mapToLong(entry -> entry).sum();
    }

    private static List<int[]> stagesOf(Plant plant) {
        List<int[]> stages = new ArrayList<>();
        BitSet seen = new BitSet();
        for (int first : plant.busyMachines()) {
            List<Integer> stage = new ArrayList<>(seen.get(first) ? List.of() : List.of(first));

            seen.set(first);
            for (int i = 0; i < stage.size(); i++) {
                for (int own : plant.onMachine[stage.get(i)]) {
                    int op = plant.operation[own];

                    for (int c = plant.firstChoice[op]; c < plant.firstChoice[op + 1]; c++) {
                        if (!seen.get(plant.machine[c])) {
                            seen.set(plant.machine[c]);
                            stage.add(plant.machine[c]);
                        }
                    }
                }
            }
            if (!stage.isEmpty()) {
                stages.add(stage.stream().mapToInt(m -> m).toArray());
            }
        }
        return stages;
    }

    private void bound(int index, boolean countsJobs, Run whole) {
        Effort effort = new Effort();
        Run run = effort.limit(whole);
        // Only a schedule that is no worse than the best one can decide the bound.
        long highest = run.bestValue();
        Stage stage = new Stage(plant, times, stages.get(index)).withCostsUpTo(highest);
        if (stage.operations.length > PathProof.MOST_JOBS) {
            return;
        }
        long elsewhere = !countsJobs
                ? 0
                : IntStream.range(0, plant.jobs)
                        .filter(j -> !stage.holdsJob(j))
                        .mapToLong(j -> plant.costs.leastOfJob(j, times.earliestEnd[plant.lastOfJob(j)]))
                        .sum();
        Cutoff cutoff = new Cutoff() {
            @Override
            long highest() {
                return highest - elsewhere;
            }

            @Override
            void use(Walk walk) {
                // A path through one stage is no schedule of the plant.
            }

            @Override
            void raise(long cost) {
                run.prove(record(countsJobs ? withJobs : setups, index, cost + elsewhere));
            }
        };
        Grid.of(countsJobs ? stage : stage.withoutJobCosts(), run)
                .flatMap(grid -> grid.search(cutoff, null, effort, run))
                .ifPresent(search -> {
                    if (!search.bound(run)) {
                        search.search(run);
                    }
                });
    }

    private synchronized long record(long[] bounds, int index, long bound) {
        bounds[index] = Math.max(bounds[index], bound);
        return total();
    }

    private synchronized long total() {
        return Arrays.stream(setups).sum()
                + IntStream.range(0, setups.length)
                        .mapToLong(s -> Math.max(jobsAlone, withJobs[s] - setups[s]))
                        .max()
                        .orElseThrow();
    }
}
