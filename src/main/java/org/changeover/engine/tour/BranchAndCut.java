package org.changeover.engine.tour;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.changeover.engine.tour.ArcBranching.Node;
import org.changeover.run.Frontier;
import org.changeover.run.Run;

/** Finds a shortest walk by branching on the linear relaxation. Each thread dives from the open node of least bound. */
final class BranchAndCut {
    private final TourProblem problem;
    private final TourIncumbent incumbent;
    private final Frontier<Node> frontier = new Frontier<>(node -> node.bound);
    private final long longest;

    BranchAndCut(TourProblem problem, TourIncumbent incumbent) {
        this.problem = problem;
        this.incumbent = incumbent;
        longest = problem.longest();
    }

    /** A subtree whose bound is above this holds nothing better than the best walk. */
    private double cutoff() {
        return Math.nextUp((double) Math.min(longest, incumbent.bestLength() - 1));
    }

    private void prove(double bound) {
        incumbent.prove(bound > cutoff() ? incumbent.bestLength() : (long) Math.ceil(bound));
    }

    void solve(Run run, long work) {
        TourRelaxation root = TourRelaxation.of(problem);
        double bound = root.solve(cutoff(), () -> run.stopped() || root.lp.work > work);
        offer(root, root.lp.value);
        prove(bound);
        if (bound > cutoff() || root.lp.work > work) {
            return;
        }
        root.dropLooseCuts();
        int[] arcs = root.arcsWithin(cutoff());
        frontier.add(new Node(null, 0, true, 0, bound));
        run.onEachThread(thread -> {
            TourRelaxation relaxation = root.restrictedTo(arcs);
            BooleanSupplier stopped = () -> run.stopped() || incumbent.isMet() || relaxation.lp.work > work;
            for (Optional<Node> node = frontier.take(stopped); node.isPresent(); node = frontier.take(stopped)) {
                if (node.get().bound <= cutoff()) {
                    run.count("nodes", dive(relaxation, node.get(), stopped));
                }
                prove(frontier.finish(node.get()));
            }
        });
    }

    private long dive(TourRelaxation relaxation, Node start, BooleanSupplier stopped) {
        DualSimplex lp = relaxation.lp;
        relaxation.resetBounds();
        for (Node node = start; node.parent != null; node = node.parent) {
            ArcBranching.apply(lp, node);
        }
        Node node = start;
        for (long nodes = 1; ; nodes++) {
            double bound = Math.max(node.bound, relaxation.solve(cutoff(), stopped));
            if (bound <= cutoff()) {
                offer(relaxation, lp.value);
            }
            if (bound > cutoff()) {
                return nodes;
            }
            if (stopped.getAsBoolean()) {
                frontier.add(node);
                return nodes;
            }
            List<Node> children = ArcBranching.branch(relaxation, node, bound, cutoff(), stopped);
            if (children.isEmpty()) {
                offer(relaxation, lp.lower);
                return nodes;
            }
            frontier.add(children.get(1));
            node = children.get(0);
            ArcBranching.apply(lp, node);
        }
    }

    private void offer(TourRelaxation relaxation, double[] uses) {
        relaxation.walk(uses).ifPresent(walk -> incumbent.offer(problem, walk));
    }
}
