package org.changeover.engine.twomachine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.changeover.Changeover;
import org.changeover.Fixtures;
import org.changeover.model.Instance;
import org.changeover.model.Objective;
import org.changeover.model.Result;
import org.changeover.model.SetupMode;
import org.changeover.study.generate.Generator;
import org.changeover.verify.Scope;
import org.changeover.verify.Scope.Feature;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TwoMachineBnbTest {
    private static Result onThreads(Instance instance, long seed) {
        return Changeover.solve(
                instance,
                Fixtures.options("twomachine-bnb").threads(1 + (int) (seed & 1)).build());
    }

    @Property(tries = 1000, seed = "19")
    void bothEnginesMatchEnumeration(@ForAll long seed) {
        Instance instance = Scope.everything()
                .machines(2)
                .objective(Objective.MAKESPAN)
                .setupMode(SetupMode.ANTICIPATORY)
                .without(Feature.RELEASES, Feature.REPEATS)
                .randomInstance(seed);
        String optimum = Fixtures.solve(instance, "enumerate").toString();
        assertThat(onThreads(instance, seed)).hasToString(optimum);
        if (Fixtures.applies("sotskov-bnb", instance)) {
            assertThat(Fixtures.solve(instance, "sotskov-bnb")).hasToString(optimum);
        }
    }

    @Property(tries = 20, seed = "20")
    void itMatchesCpSatWhereBothMachinesAreTight(@ForAll long seed) {
        Instance instance = Generator.named("two-machine")
                .generate(Map.of("jobs", "10", "mix", "2:1:1:2", "durations", "40-50", "setups", "0-50"), seed);
        assertThat(onThreads(instance, seed))
                .hasToString(Fixtures.solve(instance, "cpsat-circuit").toString());
    }

    /** Near-symmetric setups with repeated families defeat the assignment bound, so branch and cut decides. */
    @Property(tries = 30, seed = "21")
    void itMatchesCpSatOnClusteredLines(@ForAll long seed, @ForAll boolean triangle) {
        Instance instance = Generator.named("job-shop")
                .generate(
                        Map.of(
                                "jobs",
                                "16",
                                "machines",
                                "1",
                                "families",
                                "" + (12 + (seed & 4)),
                                "triangle",
                                "" + triangle),
                        seed);
        assertThat(onThreads(instance, seed))
                .hasToString(Fixtures.solve(instance, "cpsat-circuit").toString());
    }

    @ParameterizedTest
    @CsvSource({"br17,39", "p43,5620", "ry48p,14422", "ft53,6905", "rbg323,1326"})
    void provesTsplibOptima(String name, int optimum) {
        assertThat(Changeover.solve(Changeover.read(Fixtures.publicData("atsp/" + name + ".atsp"))))
                .hasToString("optimal " + optimum);
    }
}
