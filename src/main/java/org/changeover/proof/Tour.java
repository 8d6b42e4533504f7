package org.changeover.proof;

import static org.changeover.proof.Problem.NONE;
import static org.changeover.proof.Problem.plusProduct;
import static org.changeover.proof.Problem.sum;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * One machine's order as a closed walk through groups of its operations. Group 0 is its start and end. Any multipliers for the
 * walk's degrees, and any from 0 up for sets that it must enter, bound its length.
 */
final class Tour {
    private static final int MOST_GROUPS = 3000;

    final int size;

    private final Knowledge known;
    private final long[] visits;

    /** The least time of a move from one group to another. */
    private final long[][] time;

    /** What the durations leave of the makespan. */
    private final long room;

    /** The first of the variables that count those moves. */
    private final int moves;

    /** Reads a group for each choice on the machine. What is known now must hold for good. */
    Tour(Knowledge known, List<Integer> choices, Words words) throws IOException {
        this.known = known;
        Problem problem = known.problem;
        Refusal.unless(
                !choices.isEmpty() && choices.stream().allMatch(problem::isOnlyChoice),
                "a tour needs a machine whose operations have no other");
        int[] group = new int[choices.size()];
        for (int i = 0; i < group.length; i++) {
            group[i] = words.index(1, MOST_GROUPS);
        }
        size = Arrays.stream(group).max().orElseThrow() + 1;
        visits = new long[size];
        visits[0] = 1;
        Changeovers times = problem.changeovers(choices.get(0));
        time = new long[size][size];
        Stream.of(time).forEach(row -> Arrays.fill(row, times.banned));
        for (int i = 0; i < group.length; i++) {
            int choice = choices.get(i);
            int start = known.start + problem.operationOf(choice);
            visits[group[i]]++;
            // The makespan is taken at its greatest, so the last operation is followed by at least what its window
            // leaves.
            long rest = sum(known.high(known.makespan), -known.high(start), -problem.duration(choice));
            time[0][group[i]] = Math.min(time[0][group[i]], Math.max(times.setup(NONE, choice), known.low(start)));
            time[group[i]][0] = Math.min(time[group[i]][0], Math.max(times.setup(choice, NONE), rest));
            for (int k = 0; k < group.length; k++) {
                time[group[i]][group[k]] =
                        Math.min(time[group[i]][group[k]], i == k ? times.banned : times.setup(choice, choices.get(k)));
            }
        }
        Refusal.unless(Arrays.stream(visits).allMatch(count -> count > 0), "a group is empty");
        long durations = sum(choices.stream().mapToLong(problem::duration).toArray());
        room = sum(known.high(known.makespan), -durations);
        moves = known.add((long) size * size, group.length);
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < size; to++) {
                long most =
                        time[from][to] >= times.banned ? 0 : Math.min(visits[from], visits[to]) - (from == to ? 1 : 0);
                known.learn(new Knowledge.Fact(moves(from, to), false, most + 1));
            }
        }
    }

    int moves(int from, int to) {
        return moves + from * size + to;
    }

    /** Reads multipliers, and says whether the walk is too long. If not, it may drop the moves that would make it so. */
    boolean isTooLong(Words words, boolean drops) throws IOException {
        long scale = words.index(1, Integer.MAX_VALUE);
        long[] leaving = words.numbers(size);
        long[] entering = words.numbers(size);
        long[][] reduced = new long[size][size];
        long bound = 0;
        for (int from = 0; from < size; from++) {
            bound = plusProduct(bound, visits[from], sum(leaving[from], entering[from]));
            for (int to = 0; to < size; to++) {
                reduced[from][to] = known.isFalse(moves(from, to))
                        ? 0
                        : Math.subtractExact(
                                Math.multiplyExact(scale, time[from][to]), Math.addExact(leaving[from], entering[to]));
            }
        }
        while (!words.atLineEnd()) {
            bound = sum(bound, addSet(words, reduced));
        }
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < size; to++) {
                bound = plusProduct(
                        bound,
                        reduced[from][to],
                        reduced[from][to] > 0 ? known.low(moves(from, to)) : known.high(moves(from, to)));
            }
        }
        long slack = Math.subtractExact(Math.multiplyExact(scale, room), bound);
        for (int from = 0; from < size && drops && slack >= 0; from++) {
            for (int to = 0; to < size; to++) {
                if (reduced[from][to] > slack) {
                    known.learn(new Knowledge.Fact(moves(from, to), false, known.low(moves(from, to)) + 1));
                }
            }
        }
        return slack < 0;
    }

    /** The walk starts outside a set, so at least one move enters it. */
    private long addSet(Words words, long[][] reduced) throws IOException {
        long multiplier = words.number();
        Refusal.unless(multiplier >= 0, "the multiplier of a set is negative");
        BitSet set = new BitSet();
        for (int count = words.index(1, size); count > 0; count--) {
            set.set(words.index(1, size));
        }
        int[] members = set.stream().toArray();
        for (int from = 0; from < size; from = set.nextClearBit(from + 1)) {
            for (int to : members) {
                reduced[from][to] = Math.subtractExact(reduced[from][to], multiplier);
            }
        }
        return multiplier;
    }
}
