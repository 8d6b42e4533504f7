package org.changeover.engine.path;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.changeover.Changeover;
import org.changeover.Fixtures;
import org.changeover.engine.Runs;
import org.changeover.engine.bound.RouteTimes;
import org.changeover.model.Instance;
import org.changeover.model.Job;
import org.changeover.model.Objective;
import org.changeover.model.Operation;
import org.changeover.model.PlantFeature;
import org.changeover.model.Result;
import org.changeover.model.Status;
import org.changeover.problem.Plant;
import org.changeover.timing.Plans;
import org.changeover.verify.Scope;
import org.junit.jupiter.api.Test;

class PathBnbTest {
    private static final Scope PLANTS =
            Scope.everything().with(PlantFeature.values()).operations(6);
    private static final List<String> OBJECTIVES = List.of(
            "'tardiness'",
            "'earliness-tardiness'",
            "'makespan'",
            "'max-tardiness'",
            "'late-jobs'",
            "'flow-time'",
            "'setup-time'",
            "{'tardiness':3,'setup-time':2}");

    /** An awkward plant, with each operation made a job of its own. */
    private static Instance awkward(long seed) {
        Instance plant = PLANTS.randomInstance(seed);
        List<Job> jobs = new ArrayList<>();
        for (Job job : plant.jobs()) {
            for (Operation step : job.operations()) {
                Operation alone = step.toBuilder()
                        .minWait(null)
                        .maxWait(null)
                        .family(job.familyOf(step))
                        .build();
                jobs.add(renamed(job, "J" + jobs.size(), alone));
            }
        }
        return plant.toBuilder().jobs(jobs).build();
    }

    private static Job renamed(Job job, String name, Operation only) {
        Job.Builder alone = Job.builder(name);
        job.due().ifPresent(alone::due);
        return alone.release(job.release())
                .deadline(job.deadline().orElse(null))
                .earlinessWeight(job.earlinessWeight())
                .tardinessWeight(job.tardinessWeight())
                .flowWeight(job.flowWeight())
                .operations(List.of(only))
                .build();
    }

    /** Large enough for the relaxation to leave a gap. A quarter have no setups, and a third a common due date. */
    static Instance line(int jobs, int machines, long seed) {
        Random random = new Random(seed);
        int longestSetup = random.nextInt(4) == 0 ? 1 : 25;
        int commonDue = random.nextInt(3) == 0 ? random.nextInt(10 * jobs) : -1;
        boolean identical = random.nextBoolean();
        String json = "{'format':2,'objective':%s,'machines':[%s],'setups':{'families':[%s],'matrix':[%s]},'jobs':[%s]}"
                .formatted(
                        OBJECTIVES.get(random.nextInt(OBJECTIVES.size())),
                        list(machines, m -> "{'name':'M" + m + "'}"),
                        list(jobs, j -> "'J" + j + "'"),
                        list(jobs, from -> "[" + list(jobs, to -> "" + random.nextInt(longestSetup)) + "]"),
                        list(jobs, j -> {
                            int duration = random.nextInt(15);
                            return "{'name':'J%d','due':%d,'earlinessWeight':%d,'tardinessWeight':%d,'operations':[{'choices':[%s]}]}"
                                    .formatted(
                                            j,
                                            commonDue >= 0 ? commonDue : random.nextInt(10 * jobs / machines),
                                            random.nextInt(4),
                                            1 + random.nextInt(5),
                                            list(
                                                    machines,
                                                    m -> "{'machine':'M%d','duration':%d}"
                                                            .formatted(m, identical ? duration : random.nextInt(15))));
                        }));
        return Fixtures.instance(json);
    }

    private static String list(int count, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(","));
    }

    private static void assertSolvesCold(Instance instance, String judge) {
        assertThat(Changeover.solve(
                        instance, Fixtures.options(PathBnb.NAME).cold(true).build()))
                .as(Fixtures.json(instance))
                .hasToString(Fixtures.solve(instance, judge).toString());
    }

    @Property(tries = 600, seed = "1")
    void findsTheOptimumOfAwkwardPlants(@ForAll long seed) {
        Instance instance = awkward(seed);
        if (Fixtures.applies(PathBnb.NAME, instance)) {
            assertSolvesCold(instance, "enumerate");
        }
    }

    @Property(tries = 150, seed = "2")
    void findsTheOptimumOfLines(@ForAll long seed, @ForAll boolean parallel) {
        assertSolvesCold(line(parallel ? 6 : 7, parallel ? 2 : 1, seed), "enumerate");
    }

    /** No beam helps here, so the tuning, the splitting of nodes and the branches must keep the optimum alone. */
    @Property(tries = 40, seed = "3")
    void eachStepKeepsTheCheapestPath(@ForAll long seed, @ForAll boolean parallel) {
        Runs.of(line(parallel ? 8 : 10, parallel ? 2 : 1, seed), run -> {
            Stage stage = new Stage(run.plant, new RouteTimes(run.plant), run.plant.busyMachines());
            Network network = new TimeNetwork(stage, 1, 0).build(() -> false);
            double[] multipliers = new double[network.jobs];
            new Tuner(new Cheapest(3000), new Effort(), run)
                    .climb(new Labels(network), multipliers, 3000 * Labels.SCALE, false);
            long optimum = cheapest(network, multipliers, run.plant.worstObjective());
            Tuner tuner = new Tuner(new Cheapest(optimum), new Effort(), run);
            for (int round = 0; round < 4; round++) {
                Labels labels = new Labels(network);
                long limit = optimum * Labels.SCALE;
                assertThat(tuner.climb(labels, multipliers, limit, false)).isLessThanOrEqualTo(limit);
                labels.evaluate(multipliers);
                network = Visits.filter(labels.within(labels.backward(limit), limit));
                Branching branching = new Branching(network, tuner.recent, c -> run.plant.machine[c]);
                for (List<Network> halves : List.of(branching.byMachine(), branching.byTime())) {
                    assertThat(halves.stream()
                                    .mapToLong(half -> cheapest(half, multipliers, optimum))
                                    .min()
                                    .orElse(optimum))
                            .isEqualTo(optimum);
                }
                labels = new Labels(network);
                labels.evaluate(multipliers);
                network = Repeats.refinementAgainst(tuner.recent, labels).build(limit, Integer.MAX_VALUE);
                assertThat(cheapest(network, multipliers, optimum)).isEqualTo(optimum);
            }
        });
    }

    private static long cheapest(Network network, double[] multipliers, long highest) {
        Labels labels = new Labels(network);
        labels.evaluate(multipliers);
        Cheapest cutoff = new Cheapest(highest);
        new Beam(labels, cutoff).search(50, () -> false);
        new Beam(labels, cutoff).search(1 << 24, () -> false);
        return cutoff.found;
    }

    @Property(tries = 300, seed = "4")
    void longCellsNeverPassTheOptimum(@ForAll long seed, @ForAll boolean plant) {
        Instance instance = plant ? awkward(seed) : line(6, 1 + (int) (seed & 1), seed);
        Plant flat = new Plant(instance);
        if (PathProof.objection(flat).isEmpty() && flat.horizon < 2000) {
            Fixtures.solve(instance, "enumerate").objective().ifPresent(optimum -> {
                Stage stage = new Stage(flat, new RouteTimes(flat), flat.busyMachines());
                Network network = new TimeNetwork(stage, 2 + Math.floorMod(seed, 5), 0).build(() -> false);
                assertThat(flat.objective(cheapest(network, new double[flat.jobs], flat.worstObjective())))
                        .isLessThanOrEqualTo(optimum);
            });
        }
    }

    @Test
    void aStoppedBuildGivesNoNetwork() {
        Plant plant = new Plant(line(6, 1, 1));
        assertThat(new TimeNetwork(new Stage(plant, new RouteTimes(plant), plant.busyMachines()), 1, 0)
                        .build(() -> true))
                .isNull();
    }

    @Property(tries = 400, seed = "5")
    void stageBoundsNeverPassTheOptimum(@ForAll long seed) {
        Instance instance = PLANTS.randomInstance(seed);
        if (StageBounds.applyTo(new Plant(instance)) && Fixtures.applies("enumerate", instance)) {
            Result best = Fixtures.solve(instance, "enumerate");
            best.objective()
                    .ifPresent(optimum -> assertThat(Runs.of(instance, run -> {
                                        run.offer(Plans.adopt(run.plant, best, () -> false));
                                        StageBounds.prove(run.withEffort(0.02));
                                    })
                                    .bound()
                                    .orElse(optimum))
                            .isLessThanOrEqualTo(optimum));
        }
    }

    @Test
    void aJobShopWithDueDatesGetsMostOfItsCostAsABound() {
        Instance shop = Fixtures.jobShop(20, 3, 4, 1).toBuilder()
                .objective(Objective.TARDINESS)
                .dueDate(300)
                .build();
        Result plan = Fixtures.solve(shop, "local-search", "steps=20000");
        Result bounded = Runs.of(shop, run -> {
            run.offer(Plans.adopt(run.plant, plan, () -> false));
            StageBounds.prove(run.withEffort(1));
        });
        assertThat(bounded.gap().orElseThrow()).isLessThan(0.5);
    }

    @Property(tries = 8, seed = "6")
    void staysWithinWhatCpSatKnowsBeyondEnumeration(@ForAll long seed) {
        Instance instance = line(10, 2, seed);
        Result library = Changeover.solve(
                instance,
                Fixtures.options("cpsat-circuit")
                        .timeLimit(Duration.ofMillis(500))
                        .build());
        Result own = Changeover.solve(
                instance, Fixtures.options(PathBnb.NAME).cold(true).build());
        assertThat(own.status()).isEqualTo(Status.OPTIMAL);
        assertThat(own.objective().orElseThrow())
                .isBetween(
                        library.bound().orElse(BigDecimal.ZERO),
                        library.objective().orElseThrow());
    }

    private static final class Cheapest extends Cutoff {
        private final long highest;
        long found = Long.MAX_VALUE;

        Cheapest(long highest) {
            this.highest = highest;
        }

        @Override
        long highest() {
            return highest;
        }

        @Override
        void use(Walk walk) {
            found = walk.cost;
        }

        @Override
        void raise(long cost) {
            assertThat(cost).isLessThanOrEqualTo(found);
        }
    }
}
