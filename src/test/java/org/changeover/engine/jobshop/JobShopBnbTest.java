package org.changeover.engine.jobshop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.changeover.Changeover;
import org.changeover.Fixtures;
import org.changeover.model.Instance;
import org.changeover.model.Job;
import org.changeover.model.Objective;
import org.changeover.model.PlantFeature;
import org.changeover.model.Result;
import org.changeover.model.SetupMode;
import org.changeover.solve.Options;
import org.changeover.study.generate.Generator;
import org.changeover.verify.Scope;
import org.junit.jupiter.api.Test;

class JobShopBnbTest {
    private static final List<String> PRUNING_RULES = List.of("sets", "sequencing", "shaving", "nogoods");

    /** Cold, with the pruning rules off that the low bits of the seed pick. */
    private static Result solve(Instance instance, long seed) {
        Options.Builder options =
                Fixtures.options("jobshop-bnb").cold(true).seed(seed).threads(1 + (int) (seed >> 4 & 1));
        IntStream.range(0, PRUNING_RULES.size())
                .forEach(i -> options.parameter(PRUNING_RULES.get(i), "" + ((seed >> i & 1) == 0)));
        return Changeover.solve(instance, options.build());
    }

    @Property(tries = 500, seed = "28")
    void noPruningRuleChangesTheOptimumOfAwkwardInstances(@ForAll long seed) {
        Instance instance = Scope.everything().objective(Objective.MAKESPAN).randomInstance(seed);
        assertThat(solve(instance, seed))
                .hasToString(Fixtures.solve(instance, "enumerate").toString());
    }

    @Property(tries = 700, seed = "34")
    void noPruningRuleChangesTheOptimumOfAwkwardPlants(@ForAll long seed) {
        // Timing a longest wait over millions of short shifts is slow, so mixed magnitudes go without calendars.
        Scope scope = (seed & 32) == 0
                ? Scope.everything().with(PlantFeature.values())
                : Scope.everything()
                        .with(EnumSet.complementOf(EnumSet.of(PlantFeature.CALENDARS))
                                .toArray(PlantFeature[]::new))
                        .withMagnitudes();
        Instance instance = scope.randomInstance(seed);
        if (Fixtures.applies("jobshop-bnb", instance)) {
            assertThat(solve(instance, seed))
                    .as(Fixtures.json(instance))
                    .hasToString(Fixtures.solve(instance, "enumerate").toString());
        }
    }

    @Property(tries = 24, seed = "29")
    void itMatchesCpSatWhereRestartsAndSequencingMatter(@ForAll long seed) {
        Instance instance = Generator.named("job-shop")
                .generate(Map.of("jobs", "8", "machines", "5", "families", "4", "triangle", "true"), seed);
        assertThat(solve(instance, seed))
                .hasToString(Fixtures.solve(instance, "cpsat-pairwise").toString());
    }

    @Property(tries = 24, seed = "30")
    void itMatchesCpSatWithAttachedSetupsAndReturnVisits(@ForAll long seed) {
        Instance instance =
                Generator.named("reentrant").generate(Map.of("jobs", "4", "operations", "5", "machines", "4"), seed);
        assertThat(solve(instance, seed))
                .hasToString(Fixtures.solve(instance, "cpsat-circuit").toString());
    }

    @Property(tries = 6, seed = "32")
    void sequencingKeepsTheOptimumWithTooManyFamiliesToTabulate(@ForAll long seed) {
        Instance instance =
                Generator.named("reentrant")
                        .generate(Map.of("jobs", "4", "operations", "6", "machines", "2"), seed)
                        .toBuilder()
                        .setupMode(SetupMode.ANTICIPATORY)
                        .build();
        Options.Builder options = Fixtures.options("jobshop-bnb").cold(true);
        assertThat(Changeover.solve(instance, options.build()))
                .hasToString(Changeover.solve(
                                instance,
                                options.parameter("sequencing", "false").build())
                        .toString());
    }

    @Test
    void aMachineMayHaveMoreOperationsThanAWordHasBits() {
        Instance.Builder instance = Instance.builder().machine("M");
        IntStream.range(0, 70)
                .forEach(j -> instance.job(Job.builder("J" + j)
                        .release(2 * (69 - j))
                        .operation("M", 3)
                        .build()));
        assertThat(solve(instance.build(), 0)).hasToString("optimal 210");
    }
}
