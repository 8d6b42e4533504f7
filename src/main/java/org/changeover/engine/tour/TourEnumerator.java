package org.changeover.engine.tour;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Visits every tour up to a length, depth first on the assignment relaxation, branching on its shortest subtour
 * (Carpaneto, Dell'Amico and Toth, 1995). Only arcs whose reduced cost fits within the length are kept.
 */
public final class TourEnumerator {
    /** Deals with each tour. */
    @FunctionalInterface
    public interface Visitor {
        /**
         * Returns some of the tour's nodes: no other tour that is at least as long, and leaves them all by the same
         * arcs, needs a visit. Returning the tour itself rules out no other.
         */
        int[] visit(int[] tour, long length);
    }

    private final Assignment root;
    private final Assignment.Graph graph;
    private final Assignment.ArcFilter filter;
    private final SplittableRandom random;
    private final boolean[] seen;
    private long limit;
    private long workLimit;
    private long nodes;

    public TourEnumerator(
            TourProblem problem, Assignment root, long limit, Assignment.ArcFilter filter, SplittableRandom random) {
        this.root = new Assignment(root);
        this.limit = limit;
        this.filter = filter;
        this.random = random;
        graph = root.graphWithin(problem, limit, filter, random);
        graph.work = (long) problem.size * problem.size;
        seen = new boolean[problem.size];
    }

    /** Whether every tour was visited before the work ran out or the search was stopped. */
    public boolean run(long work, BooleanSupplier stopped, Visitor visitor) {
        workLimit = graph.work + work;
        return root.value > limit || !root.restrictTo(graph, filter, limit) || explore(root, stopped, visitor);
    }

    /** From now on, only tours up to this length. */
    public void tighten(long length) {
        limit = Math.min(limit, length);
    }

    /** Counts a visitor's work against the search's. */
    public void charge(long work) {
        graph.work += work;
    }

    public long work() {
        return graph.work;
    }

    public long nodes() {
        return nodes;
    }

    private boolean explore(Assignment assignment, BooleanSupplier stopped, Visitor visitor) {
        nodes++;
        graph.work += 4L * seen.length;
        if (graph.work > workLimit || stopped.getAsBoolean()) {
            return false;
        }
        int[] cycle = tightestCycle(assignment);
        int[] open = Arrays.stream(cycle.length == seen.length ? visitor.visit(cycle, assignment.value) : cycle)
                .filter(node -> !graph.fixed[node])
                .toArray();
        int offset = open.length == 0 ? 0 : random.nextInt(open.length);
        boolean complete = true;
        // Each child lacks one of the arcs and keeps those before it, so no tour is met twice.
        for (int i = 0; i < open.length && complete && assignment.value <= limit; i++) {
            int from = open[(i + offset) % open.length];
            Assignment child = new Assignment(assignment);
            graph.setExcluded(from, assignment.next[from], true);
            complete = !child.reassign(graph, from, limit) || explore(child, stopped, visitor);
            graph.setExcluded(from, assignment.next[from], false);
            graph.fixed[from] = true;
        }
        for (int node : open) {
            graph.fixed[node] = false;
        }
        return complete;
    }

    /** The cycle with the fewest arcs that are not fixed. */
    private int[] tightestCycle(Assignment assignment) {
        Arrays.fill(seen, false);
        int best = 0;
        int fewest = Integer.MAX_VALUE;
        for (int node = 0; node < seen.length; node++) {
            if (seen[node]) {
                continue;
            }
            int free = 0;
            for (int at = node; !seen[at]; at = assignment.next[at]) {
                seen[at] = true;
                free += graph.fixed[at] ? 0 : 1;
            }
            if (free < fewest) {
                fewest = free;
                best = node;
            }
        }
        return assignment.cycle(best);
    }
}
