package org.changeover.proof;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changeover.model.SetupTable;

/** The setups on one machine, and bounds on what any order of some of its operations pays. A ban takes longer than the horizon. */
final class Changeovers {
    private static final int MOST_FAMILIES = 4000;
    private static final int MOST_FOR_DETOURS = 700;
    private static final int MOST_FOR_WALKS = 12;

    final long banned;

    /** The families in use are numbered from 0. This number stands for the machine's start and end. */
    private final int ends;

    private final Map<Integer, Integer> familyOfChoice = new HashMap<>();
    private final long[] shortest;
    private final int[] members;
    private final long[][] setup;
    private long[][] gap = new long[0][];

    /** By direction, family and set of families. */
    private final long[][][] walks = new long[2][0][];

    Changeovers(Problem problem, int machine) {
        banned = Problem.sum(problem.horizon, 1);
        Optional<SetupTable> table =
                problem.instance.setupsOf(problem.instance.machines().get(machine));
        Map<Integer, Integer> numbers = new LinkedHashMap<>();
        for (int choice : problem.onMachine.get(machine)) {
            int listed = table.map(
                            stated -> stated.indexOf(problem.choices.get(choice).family()))
                    .orElse(0);
            numbers.putIfAbsent(listed, numbers.size());
            familyOfChoice.put(choice, numbers.getOrDefault(listed, 0));
        }
        ends = numbers.size();
        Refusal.unless(ends <= MOST_FAMILIES, "the machine has more than 4,000 families");
        shortest = new long[ends];
        members = new int[ends];
        Arrays.fill(shortest, Long.MAX_VALUE);
        familyOfChoice.forEach((choice, family) -> {
            shortest[family] = Math.min(shortest[family], problem.duration(choice));
            members[family]++;
        });
        setup = new long[ends + 1][ends + 1];
        table.ifPresent(stated -> numbers.forEach((listed, from) -> {
            numbers.forEach((other, to) -> setup[from][to] =
                    stated.setup(listed, other).map(problem::time).orElse(banned));
            setup[ends][from] = stated.initial(listed).map(problem::time).orElse(banned);
            setup[from][ends] = stated.removal(listed).map(problem::time).orElse(banned);
        }));
    }

    int family(int choice) {
        return familyOfChoice.getOrDefault(choice, ends);
    }

    /** The time between neighbours. */
    long setup(int from, int to) {
        return setup[family(from)][family(to)];
    }

    /** The least time between two choices, whatever runs between them: the shortest detour, with its durations. */
    long gap(int from, int to) {
        return gaps()[family(from)][family(to)];
    }

    private long[][] gaps() {
        if (gap.length == 0) {
            gap = ends > MOST_FOR_DETOURS ? new long[ends + 1][ends + 1] : shortened(setup, shortest);
        }
        return gap;
    }

    /** Floyd and Warshall's shortest paths, where passing a family takes its stay. */
    private static long[][] shortened(long[][] direct, long[] stay) {
        long[][] times = Stream.of(direct).map(long[]::clone).toArray(long[][]::new);
        for (int via = 0; via < stay.length; via++) {
            for (long[] row : times) {
                long there = Math.addExact(row[via], stay[via]);
                for (int to = 0; to < row.length; to++) {
                    row[to] = Math.min(row[to], Math.addExact(there, times[via][to]));
                }
            }
        }
        return times;
    }

    /** With few families, a set's setups are bounded by a walk through them. With many, by each operation's least gap. */
    int bit(int choice) {
        return ends <= MOST_FOR_WALKS ? 1 << family(choice) : 0;
    }

    long leastGapInto(int choice, boolean forward) {
        int own = family(choice);
        return ends <= MOST_FOR_WALKS
                ? 0
                : IntStream.range(0, ends)
                        .filter(other -> other != own || members[own] > 1)
                        .mapToLong(other -> forward ? gaps()[other][own] : gaps()[own][other])
                        .min()
                        .orElse(0);
    }

    /** By set of bits: the shortest walk from a choice through those families, by Held and Karp's table. */
    long[] walksFrom(int choice, boolean forward) {
        if (ends > MOST_FOR_WALKS) {
            return new long[1];
        }
        int direction = forward ? 0 : 1;
        if (walks[direction].length == 0) {
            long[][] steps = new long[ends][ends];
            for (int from = 0; from < ends; from++) {
                for (int to = 0; to < ends; to++) {
                    steps[from][to] = from == to ? 0 : forward ? gaps()[from][to] : gaps()[to][from];
                }
            }
            walks[direction] = walks(shortened(steps, new long[ends]));
        }
        return walks[direction][family(choice)];
    }

    private long[][] walks(long[][] steps) {
        long[][] walk = new long[ends][1 << ends];
        for (int set = 1; set < 1 << ends; set++) {
            for (int from = 0; from < ends; from++) {
                walk[from][set] = Long.MAX_VALUE;
                for (int next = 0; next < ends; next++) {
                    if ((set >> next & 1) == 1) {
                        walk[from][set] = Math.min(
                                walk[from][set], Math.addExact(steps[from][next], walk[next][set ^ 1 << next]));
                    }
                }
            }
        }
        return walk;
    }
}
