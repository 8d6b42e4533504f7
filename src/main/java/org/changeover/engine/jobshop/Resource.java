package org.changeover.engine.jobshop;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changeover.problem.Plant;

/** One machine's constants, its choices numbered from 0 as slots. A forbidden succession takes longer than the horizon. */
final class Resource {
    private static final int MOST_FOR_SHORTEST_PATHS = 150;
    private static final int MOST_TABULATED_FAMILIES = 12;

    final int[] choices;
    final int size;
    final long[] duration;
    final int[] family;
    /** The true setups, with the machine's start and end as operation {@code size}. */
    final long[][] setup;
    /** The least time between two operations, neighbours or not. */
    final long[][] gap;
    /** Whether no detour is shorter than a gap. On a long machine the gaps are only estimated. */
    final boolean hasShortestGaps;
    /** Whether the gaps between all pairs are already the whole truth. */
    final boolean pairsSuffice;

    /**
     * The setups that a set of operations must pay are bounded in one of two ways. With few families, {@code path} has
     * the shortest way through each set of them. With many, all count as one, and each operation has a least entry and
     * exit.
     */
    final int[] familyBit;

    final long[] entry;
    final long[] exit;
    /** By operation and set of families: the least setups to go from it through them all, and to come through them all to it. */
    final long[][] pathFrom;

    final long[][] pathTo;
    final long[] pathWithin;

    Resource(Plant plant, int machine) {
        choices = plant.onMachine[machine];
        size = choices.length;
        duration = Arrays.stream(choices).mapToLong(c -> plant.duration[c]).toArray();
        setup = new long[size + 1][size + 1];
        for (int a = 0; a <= size; a++) {
            for (int b = 0; b <= size; b++) {
                long time = a == b
                        ? 0
                        : b == size
                                ? plant.setups.removal[choices[a]]
                                : plant.setup(a == size ? Plant.NONE : choices[a], choices[b]);
                setup[a][b] = a == b || time == Plant.FORBIDDEN ? plant.horizon + 1 : time;
            }
        }
        gap = gaps();
        hasShortestGaps = size <= MOST_FOR_SHORTEST_PATHS;
        pairsSuffice = plant.setups.areFree(choices)
                || (!plant.attached
                        && plant.costs.setupTime == 0
                        && IntStream.rangeClosed(0, size)
                                .allMatch(a -> IntStream.rangeClosed(0, size)
                                        .allMatch(b -> a == b || gap[a][b] == setup[a][b])));
        int[][] families = plant.setups.byFamily(choices);
        boolean tabulated = families.length <= MOST_TABULATED_FAMILIES;
        family = new int[size];
        for (int f = 0; f < families.length; f++) {
            for (int c : families[f]) {
                family[plant.slot[c]] = f;
            }
        }
        int[] group = tabulated ? family : new int[size];
        familyBit = Arrays.stream(group).map(f -> 1 << f).toArray();
        entry = IntStream.range(0, size)
                .mapToLong(b -> tabulated ? 0 : least(b, a -> gap[a][b]))
                .toArray();
        exit = IntStream.range(0, size)
                .mapToLong(a -> tabulated ? 0 : least(a, b -> gap[a][b]))
                .toArray();
        long[][] between = familyGaps(group, tabulated ? families.length : 1);
        long[][] from = paths(between, true);
        long[][] to = paths(between, false);
        pathFrom = Arrays.stream(group).mapToObj(f -> from[f]).toArray(long[][]::new);
        pathTo = Arrays.stream(group).mapToObj(f -> to[f]).toArray(long[][]::new);
        pathWithin = IntStream.range(0, 1 << between.length)
                .mapToLong(set -> IntStream.range(0, between.length)
                        .filter(f -> (set >> f & 1) != 0)
                        .mapToLong(f -> from[f][set])
                        .min()
                        .orElse(0))
                .toArray();
    }

    private long least(int own, IntToLongFunction time) {
        return IntStream.range(0, size)
                .filter(other -> other != own)
                .mapToLong(time)
                .min()
                .orElse(0);
    }

    private long[][] gaps() {
        long[][] gaps = Stream.of(setup).map(long[]::clone).toArray(long[][]::new);
        if (size <= MOST_FOR_SHORTEST_PATHS) {
            closeOver(gaps, size, via -> duration[via]);
            return gaps;
        }
        long shortest = Arrays.stream(duration).min().orElseThrow();
        long[] in = IntStream.rangeClosed(0, size)
                .mapToLong(b -> least(b, a -> setup[a][b]))
                .toArray();
        for (int a = 0; a <= size; a++) {
            long[] row = setup[a];
            long out = least(a, b -> row[b]);
            Arrays.setAll(gaps[a], b -> Math.min(row[b], out + shortest + in[b]));
        }
        return gaps;
    }

    private static void closeOver(long[][] times, int vias, IntToLongFunction stay) {
        for (int via = 0; via < vias; via++) {
            for (long[] row : times) {
                long there = row[via] + stay.applyAsLong(via);
                for (int to = 0; to < row.length; to++) {
                    row[to] = Math.min(row[to], there + times[via][to]);
                }
            }
        }
    }

    private long[][] familyGaps(int[] family, int count) {
        long[][] between = new long[count][count];
        for (int f = 0; f < count; f++) {
            Arrays.fill(between[f], Long.MAX_VALUE / 4);
            between[f][f] = 0;
        }
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                between[family[a]][family[b]] = Math.min(between[family[a]][family[b]], gap[a][b]);
            }
        }
        closeOver(between, count, via -> 0);
        return between;
    }

    /** Held and Karp's table of shortest paths from, or to, each family through each set of them. */
    private static long[][] paths(long[][] between, boolean forward) {
        int count = between.length;
        long[][] path = new long[count][1 << count];
        for (int set = 1; set < 1 << count; set++) {
            for (int f = 0; f < count; f++) {
                long least = Long.MAX_VALUE;
                for (int rest = set; rest != 0; rest &= rest - 1) {
                    int next = Integer.numberOfTrailingZeros(rest);
                    least = Math.min(
                            least, (forward ? between[f][next] : between[next][f]) + path[next][set ^ 1 << next]);
                }
                path[f][set] = least;
            }
        }
        return path;
    }
}
