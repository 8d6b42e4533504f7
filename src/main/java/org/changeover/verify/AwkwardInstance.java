package org.changeover.verify;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.changeover.model.Instance;
import org.changeover.model.Job;
import org.changeover.model.Machine;
import org.changeover.model.Objective;
import org.changeover.model.Operation;
import org.changeover.model.SetupTable;
import org.changeover.verify.Scope.Feature;
import org.jspecify.annotations.Nullable;

/** Draws one small instance. Each feature is switched on by its own coin, so that they appear alone and together. */
final class AwkwardInstance {
    private static final long FORBIDDEN = Long.MAX_VALUE / 4;

    private final Scope scope;
    private final long seed;
    private final Random random;
    private final Set<Feature> features = EnumSet.noneOf(Feature.class);
    private final int longestDuration;
    private final int longestSetup;
    private final int decimals;

    AwkwardInstance(Scope scope, long seed) {
        this.scope = scope;
        this.seed = seed;
        // Random is specified exactly, but its first draws from neighbouring seeds are alike.
        random = new Random(Long.reverse(seed * 0x9E3779B97F4A7C15L) + seed);
        for (Feature feature : Feature.values()) {
            int odds = feature == Feature.FORBIDDEN || feature == Feature.DECIMALS
                    ? 5
                    : feature == Feature.ZERO_TIMES ? 3 : 2;
            if (random.nextInt(odds) == 0 && scope.allows(feature)) {
                features.add(feature);
            }
        }
        longestDuration = pick(List.of(2, 5, 9, 30));
        longestSetup = pick(List.of(2, 9, 20, 90));
        decimals = features.contains(Feature.DECIMALS) ? 1 + random.nextInt(2) : 0;
    }

    Instance build() {
        int machines = 1 + random.nextInt(Math.min(3, scope.machines));
        int operations = Math.max(1 + random.nextInt(scope.operations), 1 + random.nextInt(scope.operations));
        List<String> families = IntStream.rangeClosed(
                        1, 1 + Math.max(random.nextInt(operations), random.nextInt(operations)))
                .mapToObj(f -> "F" + f)
                .toList();
        Objective objective = pick(scope.objectives);
        Instance.Builder instance =
                Instance.builder().name("random-" + seed).objective(objective).setupMode(pick(scope.setupModes));
        boolean shared = random.nextBoolean();
        if (shared) {
            instance.setups(table(families));
        }
        for (int m = 1; m <= machines; m++) {
            Machine.Builder machine = Machine.builder("M" + m);
            instance.machine(
                    (random.nextInt(6) < (shared ? 1 : 5) ? machine.setups(table(families)) : machine).build());
        }
        int span = 1 + operations * (longestDuration + longestSetup) / 2;
        boolean dated = objective == Objective.EARLINESS_TARDINESS && features.contains(Feature.DUE_DATES);
        boolean commonDue = dated && random.nextBoolean();
        boolean ownDue = dated && (!commonDue || random.nextInt(4) == 0);
        if (commonDue) {
            instance.dueDate(time(random.nextInt(span * pick(List.of(1, 4)))));
        }
        for (int j = 1, left = operations; left > 0; j++) {
            Job.Builder job = Job.builder("J" + j).family(pick(families));
            left -= addRoute(job, machines, left, families);
            if (features.contains(Feature.RELEASES) && random.nextBoolean()) {
                job.release(time(random.nextInt(span)));
            }
            if (ownDue && random.nextInt(5) > 0) {
                job.due(time(random.nextInt(span)));
            }
            if (objective == Objective.EARLINESS_TARDINESS && features.contains(Feature.WEIGHTS)) {
                job.earlinessWeight(time(random.nextInt(4))).tardinessWeight(time(random.nextInt(5)));
            }
            instance.job(job.build());
        }
        return instance.build();
    }

    private int addRoute(Job.Builder job, int machines, int most, List<String> families) {
        boolean repeats = features.contains(Feature.REPEATS);
        int length = Math.min(most, 1 + random.nextInt(repeats ? 3 : machines));
        List<Integer> unvisited =
                new ArrayList<>(IntStream.rangeClosed(1, machines).boxed().toList());
        for (int step = 0; step < length; step++) {
            int machine = repeats ? pick(unvisited) : unvisited.remove(random.nextInt(unvisited.size()));
            boolean zero = features.contains(Feature.ZERO_TIMES) && random.nextBoolean();
            Operation.Builder operation =
                    Operation.builder("M" + machine, time(zero ? 0 : 1 + random.nextInt(longestDuration)));
            job.operation((random.nextInt(4) == 0 ? operation.family(pick(families)) : operation).build());
        }
        return length;
    }

    /** The last row holds the initial setups, and the last column the removals. */
    private SetupTable table(List<String> families) {
        int n = families.size();
        boolean zeroDiagonal = random.nextBoolean();
        long[][] times = new long[n + 1][n + 1];
        for (int a = 0; a <= n; a++) {
            for (int b = 0; b <= n; b++) {
                boolean off = a == n
                        ? !features.contains(Feature.INITIAL_SETUPS)
                        : b == n ? !features.contains(Feature.REMOVALS) : a == b && zeroDiagonal;
                times[a][b] = off ? 0 : setup();
            }
        }
        for (int via = 0; via < n && !features.contains(Feature.SHORTCUTS); via++) {
            for (long[] from : times) {
                for (int b = 0; b <= n; b++) {
                    from[b] = Math.min(from[b], from[via] + times[via][b]);
                }
            }
        }
        SetupTable.Builder table = SetupTable.builder().families(families);
        IntStream.range(0, n).forEach(a -> table.row(row(n, b -> times[a][b])));
        return table.initial(row(n, b -> times[n][b]))
                .removal(row(n, a -> times[a][n]))
                .build();
    }

    private long setup() {
        if (features.contains(Feature.FORBIDDEN) && random.nextInt(5) == 0) {
            return FORBIDDEN;
        }
        return random.nextInt(features.contains(Feature.ZERO_TIMES) ? 2 : 6) == 0
                ? 0
                : random.nextInt(longestSetup + 1);
    }

    private List<@Nullable BigDecimal> row(int length, IntToLongFunction cell) {
        List<@Nullable BigDecimal> row = new ArrayList<>();
        IntStream.range(0, length).mapToLong(cell).forEach(units -> row.add(units == FORBIDDEN ? null : time(units)));
        return row;
    }

    private BigDecimal time(long units) {
        return BigDecimal.valueOf(units, decimals);
    }

    private <T> T pick(List<T> values) {
        return values.get(random.nextInt(values.size()));
    }
}
