package org.changeover.engine.jobshop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.changeover.Fixtures;
import org.changeover.engine.RandomSetups;
import org.changeover.model.Instance;
import org.changeover.model.Job;
import org.changeover.model.SetupTable;
import org.changeover.problem.Plan;
import org.changeover.problem.Plant;
import org.changeover.study.generate.Generator;
import org.changeover.timing.Plans;
import org.junit.jupiter.api.Test;

/** Enumeration stops at a few operations, where the rules about sets have little to do. These tests reach further. */
class PropagationTest {
    private static Propagation started(Encoding encoding, long highest) {
        Propagation propagation =
                new Propagation(encoding, new PruningRules(true, true, true, true), false, () -> false);
        propagation.trail.raise(encoding.objective ^ 1, -highest, Trail.DECISION);
        assertThat(propagation.start() && propagation.propagate()).isTrue();
        propagation.settle();
        return propagation;
    }

    /** Dives at random, so that it meets contradictions, and holds each nogood against a schedule that it must not rule out. */
    @Property(tries = 40, seed = "33")
    void noNogoodRulesOutAScheduleThatMeetsTheTarget(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Instance instance =
                switch (random.nextInt(5)) {
                    case 0 ->
                        Generator.named("reentrant")
                                .generate(Map.of("jobs", "8", "operations", "6", "machines", "3"), seed);
                    case 1 ->
                        Generator.named("job-shop")
                                .generate(Map.of("jobs", "14", "machines", "4", "families", "operation"), seed);
                    case 2 -> Generator.named("job-shop").generate(Map.of("jobs", "14", "machines", "4"), seed);
                    case 3 -> Generator.named("flexible").generate(Map.of("jobs", "8", "machines", "4"), seed);
                    default -> Generator.named("job-shop").generate(Map.of("jobs", "15", "cyclic", "true"), seed);
                };
        Plant plant = new Plant(instance);
        Plan plan = Plans.adopt(plant, Fixtures.solve(instance, "local-search", "steps=2000"), () -> false);
        Encoding encoding = new Encoding(plant, false);
        long[] values = valuesOf(plan, encoding);
        Propagation propagation = started(encoding, plan.value);
        Trail trail = propagation.trail;
        Analysis analysis = new Analysis(propagation, side -> {});
        int nogoods = 0;
        for (int step = 0; step < 6000; step++) {
            Lane lane = encoding.lanes.get(random.nextInt(encoding.lanes.size()));
            int literal = lane.before[random.nextInt(lane.size)][random.nextInt(lane.size)];
            if (trail.isOpen(literal)) {
                // Mostly as in the schedule, since a nogood that is too strong shows only close to it.
                literal ^= values[literal] >= Facts.truth(literal) || random.nextInt(12) == 0 ? 0 : 1;
                trail.decide(literal, Facts.truth(literal));
                if (!propagation.propagate()) {
                    assertThat(analysis.learn(false)).isTrue();
                    Facts nogood = analysis.nogood;
                    assertThat(IntStream.range(0, nogood.size).allMatch(i -> values[nogood.side(i)] >= nogood.value(i)))
                            .isFalse();
                    nogoods++;
                    propagation.backUpTo(random.nextInt(trail.depth));
                }
            } else if (random.nextInt(100) == 0) {
                propagation.backUpTo(0);
            }
        }
        assertThat(nogoods).isPositive();
    }

    /** By side: its value in a schedule. */
    private static long[] valuesOf(Plan plan, Encoding encoding) {
        Plant plant = encoding.plant;
        Propagation fixed = new Propagation(encoding, new PruningRules(false, false, false, false), false, () -> false);
        fixed.start();
        for (int[] sequence : plan.sequences(plant)) {
            Lane lane = encoding.lanes.stream()
                    .filter(each -> sequence.length > 0
                            && Arrays.stream(each.resource.choices).anyMatch(c -> c == sequence[0]))
                    .findFirst()
                    .orElse(null);
            for (int i = 0; i < sequence.length; i++) {
                int op = plant.operation[sequence[i]];
                fixed.trail.set(
                        i == 0
                                ? encoding.taken[sequence[0]]
                                : lane.before[plant.slot[sequence[i - 1]]][plant.slot[sequence[i]]],
                        Trail.DECISION);
                fixed.trail.raise(encoding.start[op] ^ 1, -plan.start[op], Trail.DECISION);
            }
        }
        fixed.trail.raise(encoding.objective ^ 1, -plan.value, Trail.DECISION);
        assertThat(fixed.propagate()).isTrue();
        assertThat(IntStream.range(0, plant.size)
                        .mapToLong(op -> fixed.trail.low[encoding.start[op]])
                        .toArray())
                .isEqualTo(plan.start);
        return fixed.trail.low;
    }

    /** The windows and orders that a failure names must fail alone, by trying every order. */
    @Property(tries = 400, seed = "31")
    void sequencingAgreesWithTryingEveryOrderAndSoDoItsReasons(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Encoding encoding = new Encoding(new Plant(line(random)), false);
        Lane lane = encoding.lanes.get(0);
        Trail trail = new Trail(encoding.model);
        LaneOrder order = new LaneOrder(lane, trail, false);
        for (int slot = 0; slot < lane.size; slot++) {
            long earliest = random.nextInt(25);
            trail.low[lane.start[slot]] = earliest;
            trail.low[lane.start[slot] ^ 1] = -earliest - random.nextInt(45);
            int earlier = random.nextInt(3 * lane.size);
            if (earlier < slot) {
                trail.low[lane.before[earlier][slot]] = 1;
                order.toggle(encoding.meaning[lane.before[earlier][slot]]);
            }
        }
        boolean fits = fits(lane, trail.low, 0, -1, 0);
        for (int direction = 0; direction < 2; direction++) {
            OrderSearch search = new OrderSearch(order, direction, new DeadEnds());
            search.load(IntStream.range(0, lane.size).toArray());
            assertThat(search.search(random.nextInt(8)))
                    .isNotEqualTo(fits ? OrderSearch.Answer.FAILS : OrderSearch.Answer.FITS);
            assertThat(search.search(1 << 20)).isEqualTo(fits ? OrderSearch.Answer.FITS : OrderSearch.Answer.FAILS);
            if (!fits) {
                Facts reason = new Facts();
                search.explain(reason);
                long[] widened = new long[trail.low.length];
                Arrays.fill(widened, -1000);
                for (int i = 0; i < reason.size; i++) {
                    assertThat(trail.low[reason.side(i)]).isGreaterThanOrEqualTo(reason.value(i));
                    widened[reason.side(i)] = reason.value(i);
                }
                assertThat(fits(lane, widened, 0, -1, 0)).isFalse();
            }
        }
    }

    private static Instance line(SplittableRandom random) {
        int families = random.nextBoolean() ? 3 : 8;
        Instance.Builder instance =
                Instance.builder().machine("M").setups(RandomSetups.table(families, () -> random.nextLong(12)));
        for (int j = 0; j < 7; j++) {
            instance.job(Job.builder("J" + j)
                    .family("F" + random.nextInt(families))
                    .operation("M", random.nextInt(8))
                    .build());
        }
        return instance.build();
    }

    private static boolean fits(Lane lane, long[] low, int done, int last, long time) {
        return Integer.bitCount(done) == lane.size
                || IntStream.range(0, lane.size).anyMatch(slot -> {
                    long start = last < 0
                            ? low[lane.start[slot]]
                            : Math.max(low[lane.start[slot]], time + lane.resource.gap[last][slot]);
                    return (done >> slot & 1) == 0
                            && IntStream.range(0, slot)
                                    .noneMatch(earlier ->
                                            (done >> earlier & 1) == 0 && low[lane.before[earlier][slot]] > 0)
                            && start <= -low[lane.start[slot] ^ 1]
                            && fits(lane, low, done | 1 << slot, slot, start + lane.resource.duration[slot]);
                });
    }

    /** Beyond 150 operations the gaps are estimated. Two operations of one family are nearest with one of the other between them. */
    @Test
    void aGapOnALongMachineIsNoLongerThanADetour() {
        Instance.Builder instance = Instance.builder()
                .machine("M")
                .setups(SetupTable.builder()
                        .families("F0", "F1")
                        .row(10, 2)
                        .row(2, 10)
                        .build());
        IntStream.range(0, 152)
                .forEach(j -> instance.job(Job.builder("J" + j)
                        .family("F" + j % 2)
                        .operation("M", 1)
                        .build()));
        assertThat(new Resource(new Plant(instance.build()), 0).gap[0][2]).isLessThanOrEqualTo(2 + 1 + 2);
    }
}
