package org.changeover.formulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.changeover.Changeover;
import org.changeover.Fixtures;
import org.changeover.model.Instance;
import org.changeover.model.Objective;
import org.changeover.model.Result;
import org.changeover.model.SetupMode;
import org.changeover.problem.Shop;
import org.changeover.problem.Triangle;
import org.changeover.verify.CrossCheck;
import org.changeover.verify.Outcome;
import org.changeover.verify.Scope;
import org.changeover.verify.Scope.Feature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormulationsTest {
    private static final Scope SMALL = Scope.everything().operations(5);

    @Property(tries = 100, seed = "11")
    void theOtherBackEndAndClauseLearningFindTheOptimumToo(@ForAll long seed) {
        Instance instance = SMALL.randomInstance(seed);
        Map.of("mip-arc", "backend=cbc", "mip-disjunctive", "backend=cbc", "choco-pairwise", "learning=true")
                .forEach((method, parameter) -> {
                    if (Fixtures.applies(method, instance)) {
                        assertThat(Changeover.solve(
                                        instance,
                                        Fixtures.options(method, parameter)
                                                .cold(true)
                                                .build()))
                                .as(method)
                                .hasToString(
                                        Fixtures.solve(instance, "enumerate").toString());
                    }
                });
    }

    @Property(tries = 100, seed = "12")
    void theClosureIsOnlyEverALowerBound(@ForAll long seed) {
        Instance instance = SMALL.setupMode(SetupMode.ANTICIPATORY).randomInstance(seed);
        assertThat(Triangle.breach(Shop.of(instance).closure())).isEmpty();
        Fixtures.solve(instance, "enumerate")
                .objective()
                .ifPresent(optimum -> Stream.of("cpsat-pairwise", "choco-pairwise", "mip-disjunctive")
                        .forEach(method -> {
                            Result result = Changeover.solve(
                                    instance,
                                    Fixtures.options(method, "closure=true")
                                            .cold(true)
                                            .build());
                            assertThat(result.bound().orElseThrow()).as(method).isLessThanOrEqualTo(optimum);
                        }));
    }

    @Test
    void aClosureBelowTheOptimumIsNotCalledOptimal() {
        Result result = Fixtures.solve(Fixtures.knownCase("zero-length-bridge"), "mip-disjunctive", "closure=true");
        assertThat(result).hasToString("feasible 23, bound 16");
        assertThat(result.notes()).anyMatch(note -> note.contains("only a lower bound"));
    }

    @Test
    void thePositionalModelNamesTheDueDateFromWhichItApplies() {
        Instance tight = Fixtures.knownCase("tight-due-date");
        assertThatThrownBy(() -> Fixtures.solve(tight, "mip-positional"))
                .hasMessageContaining("from a due date of 14 on");
        Instance late = tight.toBuilder().dueDate(14).build();
        assertThat(Fixtures.solve(late, "mip-positional"))
                .hasToString(Fixtures.solve(late, "enumerate").toString());
    }

    @Property(tries = 60, seed = "13")
    void theSingleMachineModelsFindTheOptimum(@ForAll long seed) {
        Scope scope = Scope.everything()
                .operations(6)
                .machines(1)
                .objective(Objective.EARLINESS_TARDINESS)
                .without(Feature.REPEATS, Feature.WEIGHTS, Feature.DUE_DATES);
        CrossCheck check = CrossCheck.builder()
                .against("enumerate", "mip-positional", "mip-coleman")
                .build();
        assertThat(check.on(scope.randomInstance(seed)).agreement()).isEqualTo(Outcome.Agreement.CONFIRMED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"choco-pairwise", "choco-successor", "mip-arc", "mip-disjunctive", "cpsat-circuit"})
    void aRunCutShortReportsATrueBound(String method) {
        Instance instance = Fixtures.jobShop(8, 5, 4, 3);
        AtomicBoolean bounded = new AtomicBoolean();
        Result result = Changeover.solve(
                instance,
                Fixtures.options(method)
                        .cold(true)
                        .onProgress(state -> bounded.compareAndSet(
                                false,
                                state.bound()
                                        .filter(bound -> bound.signum() > 0)
                                        .isPresent()))
                        .stopWhen(bounded::get)
                        .build());
        assertThat(result.bound().orElseThrow())
                .isPositive()
                .isLessThanOrEqualTo(
                        Fixtures.solve(instance, "hybrid").objective().orElseThrow());
    }
}
