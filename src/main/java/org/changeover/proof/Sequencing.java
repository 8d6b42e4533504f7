package org.changeover.proof;

import static java.lang.Math.addExact;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** Tries every order of some choices on one machine within their windows. Backward, time is mirrored. */
final class Sequencing {
    static final int MOST_CHOICES = 2000;
    private static final long MOST_WORK = 4_000_000_000L;
    private static final int MOST_REMEMBERED = 1 << 21;

    /** The choices that are done, and the family of the last one. */
    private record State(long done, int family) {
        @Override
        public int hashCode() {
            return (int) (((done * 31 + family) * 0x9E3779B97F4A7C15L) >>> 32);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof State state && done == state.done && family == state.family;
        }
    }

    /** All by rising deadline. */
    private final int size;

    private final long[] release;
    private final long[] deadline;
    private final long[] duration;
    private final long[] work;
    private final long[][] gap;
    private final long[][] walks;
    private final int[] bit;
    private final int[] family;
    private final boolean[][] precedes;
    private final int[] waiting;
    private final boolean[] done;

    /** The earliest time from which each state is known to fail. It fails from any later time too. */
    private final Map<State, Long> failures = new HashMap<>();

    private long workLeft = MOST_WORK;

    private Sequencing(Knowledge known, int[] given, boolean forward) {
        Problem problem = known.problem;
        Changeovers times = problem.changeovers(given[0]);
        IntToLongFunction earliest = c -> known.low(known.start + problem.operationOf(c));
        IntToLongFunction latest = c -> addExact(known.high(known.start + problem.operationOf(c)), problem.duration(c));
        IntToLongFunction due = c -> forward ? latest.applyAsLong(c) : -earliest.applyAsLong(c);
        int[] choices = Arrays.stream(given)
                .boxed()
                .sorted(Comparator.comparingLong(due::applyAsLong))
                .mapToInt(c -> c)
                .toArray();
        size = choices.length;
        release = Arrays.stream(choices)
                .mapToLong(c -> forward ? earliest.applyAsLong(c) : -latest.applyAsLong(c))
                .toArray();
        deadline = Arrays.stream(choices).mapToLong(due).toArray();
        duration = Arrays.stream(choices).mapToLong(problem::duration).toArray();
        work = Arrays.stream(choices)
                .mapToLong(c -> addExact(problem.duration(c), times.leastGapInto(c, forward)))
                .toArray();
        walks = Arrays.stream(choices)
                .mapToObj(c -> times.walksFrom(c, forward))
                .toArray(long[][]::new);
        bit = Arrays.stream(choices).map(times::bit).toArray();
        family = Arrays.stream(choices).map(times::family).toArray();
        gap = new long[size][size];
        precedes = new boolean[size][size];
        waiting = new int[size];
        done = new boolean[size];
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                int first = choices[forward ? a : b];
                int second = choices[forward ? b : a];
                gap[a][b] = times.gap(first, second);
                precedes[a][b] = a != b && known.precedes(first, second);
                waiting[b] += precedes[a][b] ? 1 : 0;
            }
        }
    }

    /** Whether the choices are all taken, and no order of them fits. */
    static boolean fails(Knowledge known, int[] choices, boolean forward) {
        return Arrays.stream(choices).allMatch(choice -> known.isTrue(known.on + choice))
                && !new Sequencing(known, choices, forward).fits(-1, 0, 0, choices.length);
    }

    /** Whether the choices that are not done can follow one that ends at a time. The mask is used up to 64 choices. */
    private boolean fits(int last, long time, long doneMask, int left) {
        workLeft -= (long) size * size;
        Refusal.unless(workLeft > 0, "trying the orders takes too long");
        long[] end = new long[size];
        int soonest = -1;
        for (int next = 0; next < size; next++) {
            if (!done[next] && waiting[next] == 0) {
                end[next] = addExact(
                        last < 0 ? release[next] : Math.max(release[next], addExact(time, gap[last][next])),
                        duration[next]);
                soonest = soonest < 0 || end[next] < end[soonest] ? next : soonest;
            }
        }
        for (int next = 0; next < size; next++) {
            // Putting the soonest one first would delay nothing, so this one need not be tried.
            if (done[next]
                    || waiting[next] > 0
                    || (next != soonest && addExact(end[soonest], gap[soonest][next]) <= release[next])
                    || isTooLate(next, end[next])) {
                continue;
            }
            State state = new State(doneMask | 1L << next, family[next]);
            if (size > Long.SIZE || end[next] < failures.getOrDefault(state, Long.MAX_VALUE)) {
                mark(next, true);
                if (fits(next, end[next], state.done, left - 1)) {
                    return true;
                }
                mark(next, false);
                if (failures.size() < MOST_REMEMBERED) {
                    failures.put(state, end[next]);
                }
            }
        }
        return left == 0;
    }

    private void mark(int choice, boolean isDone) {
        done[choice] = isDone;
        for (int later = 0; later < size; later++) {
            waiting[later] += precedes[choice][later] ? (isDone ? -1 : 1) : 0;
        }
    }

    /** Whether a choice misses its deadline, or leaves too little time for the work and setups that are due by some other. */
    private boolean isTooLate(int last, long end) {
        long time = end;
        int families = 0;
        for (int other = 0; other < size; other++) {
            if (!done[other] && other != last) {
                time = addExact(time, work[other]);
                families |= bit[other];
                if (addExact(time, walks[last][families]) > deadline[other]) {
                    return true;
                }
            }
        }
        return end > deadline[last];
    }
}
