package org.changeover.engine.tour;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class WindowSolverTest {
    private static final long NEVER = Long.MAX_VALUE;
    private static final long AMPLE_EFFORT = 10_000_000;

    /** Up to eight nodes with windows around a random order, so that they bind; some arcs are missing or free. */
    private static final class Case {
        final TourProblem problem;
        final long[] duration;
        final long[] release;
        final long[] deadline;
        final WindowSolver solver;

        Case(long seed) {
            SplittableRandom random = new SplittableRandom(seed);
            int size = random.nextInt(2, 10);
            long unit = new long[] {2, 10, 60, 6000}[random.nextInt(4)];
            long longestSetup = random.nextLong(2 * unit) + 1;
            int missingInTen = random.nextInt(3);
            long[][] cost = new long[size][size];
            for (long[] row : cost) {
                Arrays.setAll(
                        row,
                        to -> random.nextInt(10) < missingInTen ? TourProblem.NO_ARC : random.nextLong(longestSetup));
            }
            problem = new TourProblem(
                    cost,
                    IntStream.range(0, size).mapToObj(node -> new int[] {node}).toArray(int[][]::new));
            duration = new long[size];
            release = new long[size];
            deadline = new long[size];
            long time = 0;
            for (int node = 1; node < size; node++) {
                duration[node] = random.nextLong(unit / 4 + 1, unit + 1);
                release[node] = random.nextBoolean() ? 0 : Math.max(0, time + random.nextLong(-3 * unit, unit));
                time += duration[node] + longestSetup / 3;
                deadline[node] = random.nextInt(3) > 0 ? NEVER : time + random.nextLong(-unit, 4 * unit);
            }
            solver = new WindowSolver(problem, Assignment.solve(problem, () -> false), duration);
        }

        TimeWindows windows(long finish) {
            TimeWindows windows = new TimeWindows(duration, finish);
            for (int node = 1; node < problem.size; node++) {
                windows.release[node] = release[node];
                windows.deadline[node] = deadline[node] == NEVER ? finish : deadline[node];
            }
            return windows;
        }

        long endOf(int from, int to, long time) {
            if (time == NEVER || problem.cost[from][to] == TourProblem.NO_ARC) {
                return NEVER;
            }
            long end = Math.max(time + problem.cost[from][to], release[to]) + duration[to];
            return to > 0 && end > deadline[to] ? NEVER : end;
        }

        long finishOf(int[] tour) {
            long time = 0;
            for (int i = 0; i < tour.length; i++) {
                time = endOf(tour[i], tour[(i + 1) % tour.length], time);
            }
            return time;
        }

        long earliestFinish(int visited, int last, long time) {
            long best = Integer.bitCount(visited) == problem.size ? endOf(last, 0, time) : NEVER;
            for (int node = 1; node < problem.size && time != NEVER; node++) {
                if ((visited >> node & 1) == 0) {
                    best = Math.min(best, earliestFinish(visited | 1 << node, node, endOf(last, node, time)));
                }
            }
            return best;
        }
    }

    @Property(tries = 3000, seed = "71")
    void itFindsATourExactlyWhereEnumerationDoes(@ForAll long seed, @ForAll boolean backward) {
        Case tours = new Case(seed);
        long optimum = tours.earliestFinish(1, 0, 0);
        long near = optimum == NEVER ? 3 * Arrays.stream(tours.duration).sum() : optimum;
        Assume.that(tours.solver.takes(2 * near));
        for (long finish : new long[] {near - 1, near, 2 * near, near / 2, near + 1}) {
            List<int[]> found = new ArrayList<>();
            boolean refuted =
                    tours.solver.refutes(tours.windows(finish), backward, AMPLE_EFFORT, () -> false, found::add);
            assertThat(refuted).isEqualTo(finish < optimum);
            assertThat(found).hasSize(refuted ? 0 : 1).allSatisfy(tour -> {
                assertThat(tour).hasSize(tours.problem.size).startsWith(0).doesNotHaveDuplicates();
                assertThat(tours.finishOf(tour)).isLessThanOrEqualTo(finish);
            });
        }
    }

    @Property(tries = 2000, seed = "72")
    void tooLittleEffortNeverRefutesTheOptimum(@ForAll long seed, @ForAll boolean backward) {
        Case tours = new Case(seed);
        long optimum = tours.earliestFinish(1, 0, 0);
        Assume.that(optimum != NEVER && tours.solver.takes(optimum));
        for (long effort = 1; effort < 5000; effort *= 4) {
            assertThat(tours.solver.refutes(tours.windows(optimum), backward, effort, () -> false, tour -> {}))
                    .isFalse();
        }
    }

    @Test
    void aNodeWithoutDurationHasNoGrid() {
        TourProblem problem = new TourProblem(new long[3][3], new int[][] {{0}, {1}, {2}});
        Assignment assignment = Assignment.solve(problem, () -> false);
        assertThat(new WindowSolver(problem, assignment, new long[] {0, 5, 0}).takes(9))
                .isFalse();
        assertThat(new WindowSolver(problem, assignment, new long[] {0, 5, 1}).takes(9))
                .isTrue();
    }
}
