package org.changeover.cli;

import java.util.ArrayList;
import java.util.List;
import org.changeover.verify.Scope;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that keep random instances to what a solver claims to handle. */
final class ScopeFlags {
    @Option(
            names = "--machines",
            paramLabel = "N",
            description = "Random instances have at most this many machines (default 3).")
    @Nullable
    Integer machines;

    @Option(names = "--operations", paramLabel = "N", description = "And at most this many operations (default 8).")
    @Nullable
    Integer operations;

    @Option(names = "--triangle", description = "Their setups obey the triangle inequality.")
    boolean triangle;

    @Option(names = "--no-zero-times", description = "Their durations are positive.")
    boolean noZeroTimes;

    @Option(
            names = "--without",
            split = ",",
            paramLabel = "FEATURE",
            description = "They lack these: ${COMPLETION-CANDIDATES}.")
    List<Scope.Feature> without = new ArrayList<>();

    Scope scope(InputFlags input) {
        Scope scope = Scope.everything().without(without.toArray(Scope.Feature[]::new));
        scope = triangle ? scope.without(Scope.Feature.SHORTCUTS) : scope;
        scope = noZeroTimes ? scope.without(Scope.Feature.ZERO_TIMES) : scope;
        scope = machines == null ? scope : scope.machines(machines);
        scope = operations == null ? scope : scope.operations(operations);
        scope = input.objective == null ? scope : scope.objective(input.objective);
        return input.setupMode == null ? scope : scope.setupMode(input.setupMode);
    }
}
