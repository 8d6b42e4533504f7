package org.changeover.engine.tour;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.changeover.problem.Orders;
import org.jspecify.annotations.Nullable;

/** Splits on how often an arc is used, choosing the best of a few fractional arcs by trying both sides of each. */
final class ArcBranching {
    private static final int STRONG_CANDIDATES = 6;

    private ArcBranching() {}
    /** A node: its parent's bounds, and one arc's new lower or upper bound. */
    static final class Node {
        final @Nullable Node parent;
        final int arc;
        final boolean up;
        final double limit;
        final double bound;

        Node(@Nullable Node parent, int arc, boolean up, double limit, double bound) {
            this.parent = parent;
            this.arc = arc;
            this.up = up;
            this.limit = limit;
            this.bound = bound;
        }
    }

    static void apply(DualSimplex lp, Node node) {
        if (node.up) {
            lp.lower[node.arc] = Math.max(lp.lower[node.arc], node.limit);
        } else {
            lp.upper[node.arc] = Math.min(lp.upper[node.arc], node.limit);
        }
    }

    /** Two children, the more promising first, from the best of a few fractional arcs; none if every arc is fixed. */
    static List<Node> branch(
            TourRelaxation relaxation, Node parent, double bound, double cutoff, BooleanSupplier stopped) {
        DualSimplex lp = relaxation.lp;
        int[] open = IntStream.range(0, lp.columns)
                .filter(arc -> lp.lower[arc] < lp.upper[arc])
                .toArray();
        int[] fractional = Orders.sortedBy(
                Arrays.stream(open).filter(arc -> relaxation.fraction(arc) > 0).toArray(),
                arc -> (long) (1e3 * Math.abs(relaxation.fraction(arc) - 0.5)) + (arc * 0x9E3779B1L + parent.arc) % 97);
        // Rounding errors can leave a whole solution unproved, and then any open arc must do.
        int[] arcs = fractional.length > 0
                ? Arrays.copyOf(fractional, Math.min(STRONG_CANDIDATES, fractional.length))
                : Arrays.stream(Orders.sortedBy(open, arc -> -Math.round(lp.value[arc])))
                        .limit(1)
                        .toArray();
        double[] floors = Arrays.stream(arcs)
                .mapToDouble(arc -> Math.max(lp.lower[arc], Math.min(lp.upper[arc] - 1, Math.floor(lp.value[arc]))))
                .toArray();
        List<Node> best = List.of();
        double bestScore = -1;
        for (int i = 0; i < arcs.length; i++) {
            Node up = probe(lp, new Node(parent, arcs[i], true, floors[i] + 1, bound), cutoff, stopped);
            Node down = probe(lp, new Node(parent, arcs[i], false, floors[i], bound), cutoff, stopped);
            double score =
                    (Math.min(up.bound, cutoff + 1) - bound + 0.01) * (Math.min(down.bound, cutoff + 1) - bound + 0.01);
            boolean decisive = Math.max(up.bound, down.bound) > cutoff;
            if (best.isEmpty() || score > bestScore || decisive) {
                bestScore = score;
                best = up.bound <= down.bound ? List.of(up, down) : List.of(down, up);
            }
            if (decisive) {
                break;
            }
        }
        return best;
    }

    /** The child with the bound that the present cuts give it. */
    private static Node probe(DualSimplex lp, Node child, double cutoff, BooleanSupplier stopped) {
        double lower = lp.lower[child.arc];
        double upper = lp.upper[child.arc];
        apply(lp, child);
        lp.solve(cutoff, stopped);
        lp.lower[child.arc] = lower;
        lp.upper[child.arc] = upper;
        return new Node(child.parent, child.arc, child.up, child.limit, Math.max(child.bound, lp.bound()));
    }
}
