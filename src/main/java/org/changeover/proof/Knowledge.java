package org.changeover.proof;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.IntStream;

/** The least and the greatest value of each variable, in a schedule that would break the claim. Assumptions can be taken back. */
final class Knowledge {
    private static final int MOST_VARIABLES = 1 << 24;
    private static final int MOST_CHANGES = 1 << 24;

    /** A variable is above a value, or below it. */
    record Fact(int variable, boolean above, long value) {
        Fact opposite() {
            return new Fact(variable, !above, Math.addExact(value, above ? 1 : -1));
        }
    }

    final Problem problem;
    final int makespan;

    /** The first of a variable for each operation; {@code on} for each choice. */
    final int start;

    final int length;
    final int setup;
    final int place;
    final int on;

    /** The least value of each variable, and then its greatest. */
    private long[] bounds = new long[0];

    private int variables;
    private final Map<Long, Integer> pairs = new HashMap<>();
    private long[] changes = new long[64];
    private int changed;

    /** The change that left a variable no value, or -1. */
    private int clash = -1;

    Knowledge(Problem problem) {
        this.problem = problem;
        int operations = problem.operations.size();
        makespan = add(1, problem.horizon);
        start = add(operations, problem.horizon);
        length = add(operations, 0);
        setup = add(operations, problem.horizon);
        place = add(operations, operations - 1L);
        on = add(problem.choices.size(), 1);
        for (int op = 0; op < operations; op++) {
            Problem.Step step = problem.operations.get(op);
            LongSummaryStatistics durations = IntStream.range(step.firstChoice(), step.endChoice())
                    .mapToLong(problem::duration)
                    .summaryStatistics();
            bounds[2 * (length + op)] = durations.getMin();
            bounds[2 * (length + op) + 1] = durations.getMax();
            bounds[2 * (on + step.firstChoice())] = durations.getCount() == 1 ? 1 : 0;
        }
    }

    /** Adds variables from 0 to a value, and returns the first. */
    int add(long count, long greatest) {
        Refusal.unless(variables + count <= MOST_VARIABLES, "the proof needs more variables than the checker holds");
        int first = variables;
        variables += (int) count;
        bounds = 2 * variables <= bounds.length ? bounds : Arrays.copyOf(bounds, 3 * variables);
        IntStream.range(first, variables).forEach(variable -> bounds[2 * variable + 1] = greatest);
        return first;
    }

    /** Whether both choices are taken, the first somewhere before the second. */
    int before(int first, int second) {
        Refusal.unless(first >= 0 && second >= 0, "an order needs two choices");
        return pair(0, first, second);
    }

    /** Whether both are taken and are neighbours. With {@link Problem#NONE}: whether the other is first or last on its machine. */
    int next(int first, int second) {
        return pair(1, first, second);
    }

    private int pair(int kind, int first, int second) {
        Refusal.unless(
                first != second && (first < 0 || second < 0 || problem.machineOf(first) == problem.machineOf(second)),
                "a pair needs two choices on one machine");
        return pairs.computeIfAbsent(
                2 * ((first + 1L) * (problem.choices.size() + 1) + second + 1) + kind, key -> add(1, 1));
    }

    long low(int variable) {
        return bounds[2 * variable];
    }

    long high(int variable) {
        return bounds[2 * variable + 1];
    }

    boolean isTrue(int variable) {
        return low(variable) > 0;
    }

    boolean isFalse(int variable) {
        return high(variable) < 1;
    }

    boolean allows(int variable, long value) {
        return low(variable) <= value && value <= high(variable);
    }

    /** Of two operations that are on one machine, one goes first. */
    boolean precedes(int first, int second) {
        return isTrue(before(first, second))
                || (isTrue(on + first) && isTrue(on + second) && isFalse(before(second, first)));
    }

    boolean cannotPrecede(int first, int second) {
        return isFalse(before(first, second)) || isTrue(before(second, first));
    }

    boolean holds(Fact fact) {
        return fact.above ? low(fact.variable) > fact.value : high(fact.variable) < fact.value;
    }

    void learn(Fact fact) {
        if (!holds(fact)) {
            Refusal.unless(changed < 2 * MOST_CHANGES, "the proof keeps more facts than the checker holds");
            changes = changed < changes.length ? changes : Arrays.copyOf(changes, 2 * changed);
            int at = 2 * fact.variable + (fact.above ? 0 : 1);
            changes[changed++] = at;
            changes[changed++] = bounds[at];
            bounds[at] = Math.addExact(fact.value, fact.above ? 1 : -1);
            clash = clash < 0 && low(fact.variable) > high(fact.variable) ? changed : clash;
        }
    }

    boolean clashes() {
        return clash >= 0;
    }

    int mark() {
        return changed;
    }

    void takeBackTo(int mark) {
        for (; changed > mark; changed -= 2) {
            bounds[(int) changes[changed - 2]] = changes[changed - 1];
        }
        clash = clash > mark ? -1 : clash;
    }
}
