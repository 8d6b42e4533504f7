package org.changeover.engine.local;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.changeover.Fixtures;
import org.changeover.model.Instance;
import org.changeover.model.Objective;
import org.changeover.verify.Scope;
import org.junit.jupiter.api.Test;

class DueDateSearchTest {
    @Property(tries = 150, seed = "27")
    void onOneMachineItFindsTheOptimumOfSmallInstances(@ForAll long seed) {
        Instance instance = Scope.everything()
                .operations(7)
                .machines(1)
                .objective(Objective.EARLINESS_TARDINESS)
                .without(Scope.Feature.REPEATS, Scope.Feature.FORBIDDEN)
                .randomInstance(seed);
        assertThat(Fixtures.solve(instance, "local-search", "steps=3000").objective())
                .isEqualTo(Fixtures.solve(instance, "enumerate").objective());
    }

    @Test
    void onSeveralMachinesItBeatsEveryDispatchingRule() {
        Instance instance = Fixtures.jobShop(12, 5, 4, 1).toBuilder()
                .objective(Objective.EARLINESS_TARDINESS)
                .dueDate(600)
                .build();
        assertThat(Fixtures.solve(instance, "local-search", "steps=100000")
                        .objective()
                        .orElseThrow())
                .isLessThan(Fixtures.solve(instance, "sgs").objective().orElseThrow());
    }
}
