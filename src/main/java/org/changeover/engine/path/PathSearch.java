package org.changeover.engine.path;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntUnaryOperator;
import org.changeover.run.Frontier;
import org.changeover.run.Run;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest path that visits each job once. It tunes the multipliers, drops arcs, and puts the jobs that the paths
 * repeat into the nodes, round after round. A network that grows too large for that is split. Threads take the part of least
 * bound.
 */
final class PathSearch {
    private static final int MOST_ARCS_TO_REFINE = 1_000_000;

    /** Splitting nodes goes on while each round closes this share of the gap. */
    private static final double LEAST_GAIN = 0.01;

    private final Cutoff cutoff;
    private final IntUnaryOperator groupOfChoice;
    private final double mostBytes;
    private final Frontier<Part> frontier = new Frontier<>(part -> (double) part.bound);
    private final AtomicLong heldBytes = new AtomicLong();
    private final Effort effort;
    private final Part root;

    PathSearch(Part root, Cutoff cutoff, IntUnaryOperator groupOfChoice, double mostBytes, Effort effort) {
        this.effort = effort;
        this.cutoff = cutoff;
        this.groupOfChoice = groupOfChoice;
        this.mostBytes = mostBytes;
        this.root = root;
    }

    /** The multipliers of the whole network's bound. */
    double[] multipliers() {
        return root.multipliers.clone();
    }

    /** Bounds the whole network, and says whether that has settled it. It comes before {@link #search}. */
    boolean bound(Run run) {
        Tuner tuner = new Tuner(cutoff, effort, run);
        // Within narrow windows, a beam sees all paths whatever the multipliers are.
        root.bound = Math.max(0, tuner.beam(new Labels(root.network), root.multipliers));
        tuner.tighten(root, cutoff::prove);
        boolean settled = isSettled(root, tuner, run);
        cutoff.prove(root.bound);
        if (!settled) {
            heldBytes.addAndGet(root.network.bytes());
            frontier.add(new Part(root.network, root.multipliers, root.bound));
        }
        root.network = root.network.restricted((from, arc, to) -> false);
        return settled;
    }

    /** Whether there is work for another thread. */
    boolean hasOpenParts() {
        return frontier.size() > 0;
    }

    /** Works on one thread until the search is complete or the run is stopped. Several threads may do so at once. */
    void search(Run run) {
        Tuner tuner = new Tuner(cutoff, effort, run);
        long parts = 0;
        for (Optional<Part> taken = frontier.take(run::stopped);
                taken.isPresent();
                taken = frontier.take(run::stopped)) {
            Part part = taken.get();
            heldBytes.addAndGet(-part.network.bytes());
            Deque<Part> stack = new ArrayDeque<>(List.of(part.copy()));
            // While the memory is full, the search goes depth first.
            while (!stack.isEmpty() && !run.stopped()) {
                parts++;
                advance(stack.pop(), tuner, run).forEach(stack::push);
                while (!stack.isEmpty() && heldBytes.get() < mostBytes / 2) {
                    heldBytes.addAndGet(stack.element().network.bytes());
                    frontier.add(stack.pop());
                }
            }
            stack.forEach(frontier::add);
            // The conversion to a double and back may have rounded up.
            cutoff.prove(Math.min(Labels.UNREACHED, (long) Math.nextDown(frontier.finish(part))));
        }
        run.count("subproblems", parts);
    }

    /** What is left of a part after one round. */
    private List<Part> advance(Part part, Tuner tuner, Run run) {
        if (part.bound > cutoff.limit()) {
            return List.of();
        }

        long boundBefore = part.bound;
        tuner.tighten(part, bound -> {});

        if (isSettled(part, tuner, run)) {
            return List.of();
        }
        if (run.stopped()) {
            return List.of(part);
        }
        boolean gains = part.bound - boundBefore > LEAST_GAIN * (cutoff.limit() - boundBefore) || !part.refined;
        Branching branching = new Branching(part.network, tuner.recent, groupOfChoice);
        List<Network> networks = branching.byMachine();
        Network refined = gains && networks.isEmpty() && part.network.arcs() <= MOST_ARCS_TO_REFINE
                ? refine(part, tuner.recent)
                : null;
        if (refined != null) {
            Part next = new Part(refined, part.multipliers, part.bound);
            next.refined = true;
            return List.of(next);
        }
        networks = networks.isEmpty() ? branching.byTime() : networks;
        if (networks.isEmpty()) {
            Labels labels = new Labels(part.network);
            labels.evaluate(part.multipliers);
            // The paths show nothing to split on, so a beam without a limit must do the rest.
            part.bound = Math.max(part.bound, new Beam(labels, cutoff).search(1 << 28, run::stopped));
            return List.of(part);
        }
        return networks.stream()
                .map(network -> new Part(network, part.multipliers, part.bound))
                .toList();
    }

    /** Drops the arcs that no better schedule uses, and tries a beam on the rest. */
    private boolean isSettled(Part part, Tuner tuner, Run run) {
        if (part.bound > cutoff.limit() || run.stopped()) {
            return part.bound > cutoff.limit();
        }
        Labels labels = new Labels(part.network);
        labels.evaluate(part.multipliers);
        long limit = cutoff.limit();
        part.network = Visits.filter(labels.within(labels.backward(limit), limit));
        part.bound = Math.max(part.bound, tuner.beam(new Labels(part.network), part.multipliers));
        return part.bound > cutoff.limit();
    }

    private @Nullable Network refine(Part part, Collection<Walk> walks) {
        Labels labels = new Labels(part.network);
        labels.evaluate(part.multipliers);
        Refinement refinement = Repeats.refinementAgainst(walks, labels);
        return refinement.isEmpty()
                ? null
                : refinement.build(
                        cutoff.limit(), (int) Math.min(4 * MOST_ARCS_TO_REFINE, mostBytes / Refinement.BYTES_AN_ARC));
    }
}
