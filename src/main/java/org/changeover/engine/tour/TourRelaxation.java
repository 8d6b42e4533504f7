package org.changeover.engine.tour;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The linear program of Dantzig, Fulkerson and Johnson over some arcs: how often each is used, with subtours cut off. */
final class TourRelaxation {
    private static final int SPARE_ROWS = 200;
    private static final int MOST_ROUNDS = 200;
    private static final double WHOLE = 1e-6;

    final DualSimplex lp;
    final int[] from;
    final int[] to;

    private final TourProblem problem;

    /** By the identity of a row, for as long as the program holds it. */
    @SuppressWarnings("ArrayAsKeyOfSetOrMap")
    private final Map<int[], BitSet> cutSets = new java.util.WeakHashMap<>();

    TourRelaxation(TourProblem problem, int[] from, int[] to) {
        this.problem = problem;
        this.from = from;
        this.to = to;
        int visits = problem.totalVisits();
        // Slightly lower costs break ties, which stall the simplex method, and lose a tenth of a unit at most.
        SplittableRandom random = new SplittableRandom(0);
        lp = new DualSimplex(
                IntStream.range(0, from.length)
                        .mapToDouble(arc -> problem.cost[from[arc]][to[arc]] - random.nextDouble() * 0.1 / visits)
                        .toArray(),
                capacity(problem.size),
                visits);
        for (int[] ends : List.of(from, to)) {
            Map<Integer, List<Integer>> arcsAt =
                    IntStream.range(0, from.length).boxed().collect(Collectors.groupingBy(arc -> ends[arc]));
            for (int node = 0; node < problem.size; node++) {
                lp.addRow(
                        arcsAt.getOrDefault(node, List.of()).stream()
                                .mapToInt(arc -> arc)
                                .toArray(),
                        problem.visits[node],
                        true);
            }
        }
        resetBounds();
    }

    /** The program over all arcs. */
    static TourRelaxation of(TourProblem problem) {
        int size = problem.size;
        int[] all = IntStream.range(0, size * size)
                .filter(arc -> problem.cost[arc / size][arc % size] != TourProblem.NO_ARC)
                .toArray();
        return new TourRelaxation(
                problem,
                Arrays.stream(all).map(arc -> arc / size).toArray(),
                Arrays.stream(all).map(arc -> arc % size).toArray());
    }

    /** The arcs whose reduced cost leaves the last bound within a cutoff. */
    int[] arcsWithin(double cutoff) {
        return IntStream.range(0, from.length)
                .filter(arc -> lp.bound() + lp.reducedCost[arc] <= cutoff + 0.01)
                .toArray();
    }

    /** The nodes that a cut's row makes the walk enter. */
    BitSet setOf(int row) {
        return Objects.requireNonNull(cutSets.get(lp.row(row)));
    }

    private void addCut(BitSet set) {
        int[] entering = IntStream.range(0, from.length)
                .filter(arc -> set.get(to[arc]) && !set.get(from[arc]))
                .toArray();
        cutSets.put(entering, set);
        lp.addRow(entering, 1, false);
    }

    static int capacity(int size) {
        return 3 * size + SPARE_ROWS;
    }

    void resetBounds() {
        for (int arc = 0; arc < from.length; arc++) {
            lp.lower[arc] = 0;
            lp.upper[arc] =
                    Math.min(problem.visits[from[arc]], problem.visits[to[arc]]) - (from[arc] == to[arc] ? 1 : 0);
        }
    }

    /** The same program, with its binding cuts, over the given ones of its arcs, in rising order. */
    TourRelaxation restrictedTo(int[] arcs) {
        TourRelaxation smaller = new TourRelaxation(
                problem,
                Arrays.stream(arcs).map(arc -> from[arc]).toArray(),
                Arrays.stream(arcs).map(arc -> to[arc]).toArray());
        for (int row = 2 * problem.size; row < lp.rows; row++) {
            smaller.addCut(setOf(row));
        }
        return smaller;
    }

    void dropLooseCuts() {
        lp.dropLooseRows(2 * problem.size);
    }

    /** Adds cuts until none is violated or the bound passes the cutoff, and returns the bound. */
    double solve(double cutoff, BooleanSupplier stopped) {
        for (int round = 0; ; round++) {
            lp.solve(cutoff, stopped);
            List<BitSet> sets = lp.bound() > cutoff || round == MOST_ROUNDS || stopped.getAsBoolean()
                    ? List.of()
                    : SubtourCuts.violated(problem.size, from, to, lp.value);
            if (sets.isEmpty()) {
                return lp.bound();
            }
            if (round % 8 == 7 || lp.isFull() || ++solvesSinceDrop > 30) {
                dropLooseCuts();
                solvesSinceDrop = 0;
            }
            for (BitSet set : sets) {
                if (!lp.isFull()) {
                    addCut(set);
                }
            }
        }
    }

    private int solvesSinceDrop;

    double fraction(int arc) {
        double fraction = lp.value[arc] - Math.floor(lp.value[arc]);
        return fraction < WHOLE || fraction > 1 - WHOLE ? 0 : fraction;
    }

    /** The walk that uses each arc as often as its rounded value says, if those make one (Hierholzer's method). */
    Optional<int[]> walk(double[] uses) {
        List<Deque<Integer>> exits = Stream.<Deque<Integer>>generate(ArrayDeque::new)
                .limit(problem.size)
                .toList();
        int[] entries = new int[problem.size];
        for (int arc = 0; arc < from.length; arc++) {
            for (long use = Math.min(problem.visits[to[arc]] + 1L, Math.round(uses[arc])); use > 0; use--) {
                exits.get(from[arc]).push(to[arc]);
                entries[to[arc]]++;
            }
        }
        if (IntStream.range(0, problem.size)
                .anyMatch(node ->
                        entries[node] != problem.visits[node] || exits.get(node).size() != entries[node])) {
            return Optional.empty();
        }
        Deque<Integer> path = new ArrayDeque<>(List.of(0));
        Deque<Integer> walk = new ArrayDeque<>();
        while (!path.isEmpty()) {
            Deque<Integer> open = exits.get(path.element());
            if (open.isEmpty()) {
                walk.push(path.pop());
            } else {
                path.push(open.pop());
            }
        }
        walk.removeLast();
        return walk.size() == problem.totalVisits()
                ? Optional.of(walk.stream().mapToInt(node -> node).toArray())
                : Optional.empty();
    }
}
