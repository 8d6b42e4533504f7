package org.changeover.engine.jobshop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.changeover.problem.Orders;
import org.changeover.problem.Plant;
import org.changeover.run.ProofLog;
import org.changeover.run.Run;
import org.changeover.run.Term;
import org.jspecify.annotations.Nullable;

/** One thread's search for a schedule that is better than the best. It learns a nogood from each contradiction, and restarts often. */
final class LearningSearch {
    private static final int CONFLICTS_A_RESTART = 100;
    private static final int FIRST_NOGOODS = 2000;
    private static final int MORE_NOGOODS = 100;
    private static final int GLUE_OF_OTHERS = 5;

    /** The share of all work that goes into trying pairs at the root. */
    private static final double SHAVING_SHARE = 0.03;

    long nodes;
    long conflicts;

    private final Encoding encoding;
    private final Run run;
    private final PruningRules pruning;
    private final Exchange exchange;
    private final @Nullable Derivations derivations;
    private final Propagation propagation;
    private final Trail trail;
    private final Branching branching;
    private final Analysis analysis;

    /** No higher value of the objective's variable is of interest. */
    private long ceiling;

    /** The value that the first decision assumes, unless it is the ceiling. */
    private long target;

    private boolean alive;
    private int restarts;
    private long restartAt;
    private int mostNogoods = FIRST_NOGOODS;
    private int nogoodsRead;
    private long shavingWork;
    private int shavedChoice;

    LearningSearch(
            Encoding encoding, Run run, PruningRules pruning, Exchange exchange, long highest, @Nullable ProofLog log) {
        this.encoding = encoding;
        this.run = run;
        this.pruning = pruning;
        this.exchange = exchange;
        propagation = new Propagation(encoding, pruning, log != null, run::stopped);
        trail = propagation.trail;
        derivations = log == null ? null : new Derivations(log, encoding, propagation);
        branching = new Branching(encoding, propagation, run.seed());
        analysis = new Analysis(propagation, branching::blame);
        ceiling = Math.floorDiv(highest, encoding.weight);
        alive = trail.raise(encoding.objective ^ 1, -ceiling, Trail.DECISION) && propagation.start();
        settleRoot();
    }

    long work() {
        return trail.work;
    }

    /** Whether no schedule of interest is left. */
    boolean isExhausted() {
        return !alive;
    }

    /** No schedule of interest costs less. */
    long bound() {
        return trail.settled[encoding.objective] * encoding.weight;
    }

    /** Whether the search is between two restarts, where a new target loses nothing. */
    boolean isAtRoot() {
        return trail.depth == 0;
    }

    /** Searches for a schedule up to a value until the next restart, or for about this much work. Only the root takes a new value. */
    void search(long highest, long work) {
        long until = trail.work + work;
        if (isAtRoot()) {
            prepare(highest);
        }
        while (alive
                && !run.stopped()
                && trail.low[encoding.objective] <= target
                && (trail.depth == 0 || trail.work < until)) {
            if (conflicts >= restartAt || run.bestValue() <= target * encoding.weight) {
                propagation.backUpTo(0);
                return;
            }
            if (trail.depth == 0 && target < ceiling) {
                decide(encoding.objective ^ 1, -target, true);
                if (work == 0) {
                    propagation.backUpTo(0);
                    return;
                }
            } else if (work == 0) {
                return;
            } else {
                step();
            }
        }
    }

    private void prepare(long highest) {
        run.best().ifPresent(branching::follow);
        ceiling = Math.min(ceiling, Math.floorDiv(run.bestValue() - 1, encoding.weight));
        target = Math.min(ceiling, Math.floorDiv(highest, encoding.weight));
        // Without nogoods a restart loses all that was found out, so the runs double in length.
        restartAt = conflicts
                + (pruning.nogoods() ? (long) CONFLICTS_A_RESTART * luby(++restarts) : CONFLICTS_A_RESTART + conflicts);
        if (!alive) {
            return;
        }
        List<long[]> foreign = new ArrayList<>();
        nogoodsRead = exchange.read(this, nogoodsRead, foreign);
        alive = trail.raise(encoding.objective ^ 1, -ceiling, Trail.DECISION)
                && foreign.stream().allMatch(nogood -> propagation.nogoods.addAtRoot(nogood, GLUE_OF_OTHERS));
        settleRoot();
        if (alive && propagation.nogoods.learned() > mostNogoods && trail.size == 0) {
            mostNogoods += MORE_NOGOODS;
            propagation.nogoods.forgetHalf(derivations == null ? id -> {} : derivations::forget);
        }
        while (alive
                && pruning.shaving()
                && shavingWork < SHAVING_SHARE * trail.work
                && conflicts > 0
                && !run.stopped()) {
            shaveNext();
        }
    }

    /** The series 1 1 2 1 1 2 4, and so on (Luby, Sinclair and Zuckerman, 1993). */
    private static int luby(int index) {
        int top = Integer.highestOneBit(index);
        return index == 2 * top - 1 ? top : luby(index - top + 1);
    }

    private void step() {
        int literal = branching.next();
        if (literal != Branching.NONE) {
            decide(literal, Facts.truth(literal), target < ceiling);
        } else if (!accept()) {
            resolve(target < ceiling);
        }
    }

    private void decide(int side, long value, boolean assumes) {
        nodes++;
        trail.decide(side, value);
        if (!propagation.propagate()) {
            resolve(assumes);
        }
    }

    /** Learns from contradictions until none is left. */
    private void resolve(boolean assumes) {
        do {
            conflicts++;
            boolean learned = analysis.learn(assumes);
            if (!learned) {
                alive = false;
                if (derivations != null) {
                    analysis.replay(derivations::derive);
                    derivations.contradiction();
                }
                return;
            }
            branching.age();
            int id = propagation.nogoods.add(analysis.nogood.toArray(), analysis.glue, pruning.nogoods());
            if (derivations != null) {
                derivations.nogood(id, analysis);
            } else if (pruning.nogoods() && run.options.threads() > 1) {
                exchange.offer(this, analysis.nogood, analysis.glue);
            }
            propagation.backUpTo(analysis.level);
            alive = propagation.nogoods.refuteFirst(id);
            if (trail.depth == 0) {
                settleRoot();
                return;
            }
        } while (!propagation.propagate());
    }

    private void settleRoot() {
        alive = alive && propagation.propagate();
        if (alive && run.stopped()) {
            return;
        }
        if (derivations != null) {
            derivations.root();
            if (!alive) {
                derivations.contradiction();
            }
        }
        propagation.settle();
    }

    /** Times the complete orders. False if that gives no schedule within the target, for which they are then ruled out. */
    private boolean accept() {
        int[][] sequences = new int[run.plant.machines][0];
        Facts facts = new Facts();
        for (LaneOrder order : propagation.orders) {
            Lane lane = order.lane;
            int[] slots = Orders.sortedBy(
                    IntStream.range(0, lane.size).filter(order::isPresent).toArray(),
                    slot -> IntStream.range(0, lane.size)
                            .filter(other -> order.isAhead(LaneOrder.FORWARD, slot, other))
                            .count());
            sequences[run.plant.machine[lane.choice(0)]] =
                    Arrays.stream(slots).map(lane::choice).toArray();
            IntStream.range(0, slots.length)
                    .forEach(i -> facts.add(i == 0 ? lane.present[slots[0]] : lane.before[slots[i - 1]][slots[i]]));
        }
        run.offer(run.timing().best(sequences));
        return run.stopped()
                || run.bestValue() <= target * encoding.weight
                || (propagation.cycles.ordersAreAcyclic() && trail.fail(facts, Term.NONE));
    }

    /** Tries the next choice before each that it is not ordered with. Where that fails, the search learns why. */
    private void shaveNext() {
        long before = trail.work++;
        Plant plant = run.plant;
        shavedChoice = (shavedChoice + 1) % plant.choices;
        Lane lane = encoding.lanes.stream()
                .filter(each -> plant.machine[each.choice(0)] == plant.machine[shavedChoice])
                .findFirst()
                .orElseThrow();
        for (int literal : lane.before[plant.slot[shavedChoice]]) {
            if (alive && trail.isOpen(literal) && !run.stopped()) {
                decide(literal, Facts.truth(literal), false);
                propagation.backUpTo(0);
            }
        }
        shavingWork += trail.work - before;
    }
}
