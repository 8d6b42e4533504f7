package org.changeover.engine.jobshop;

import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws the consequences of each event: by nogoods, edges and orders first, then by sums, and then machine by machine. */
final class Propagation {
    /** A check for cycles costs about one event for each pair, so this keeps its share of the time small. */
    private static final int EVENTS_A_SIDE_BETWEEN_CYCLE_CHECKS = 8;

    final Trail trail;
    final Nogoods nogoods;
    final Cycles cycles;
    final LaneOrder[] orders;

    private final Encoding encoding;
    private final PruningRules pruning;
    private final BooleanSupplier stopped;
    private final Sums sums;
    private final SetRule[] setRules;
    private final Sequencer[] sequencers;
    private final WorkQueue toBound;
    private final WorkQueue toSequence;

    /** The events before this one have been looked at. */
    private int seen;

    Propagation(Encoding encoding, PruningRules pruning, boolean logs, BooleanSupplier stopped) {
        this.encoding = encoding;
        this.pruning = pruning;
        this.stopped = stopped;
        trail = new Trail(encoding.model);
        nogoods = new Nogoods(trail);
        sums = new Sums(trail);
        cycles = new Cycles(encoding, trail);
        orders = encoding.lanes.stream()
                .map(lane -> new LaneOrder(lane, trail, logs))
                .toArray(LaneOrder[]::new);
        setRules = Stream.of(orders).map(SetRule::new).toArray(SetRule[]::new);
        DeadEnds deadEnds = new DeadEnds();
        sequencers = Stream.of(orders)
                .map(order -> new Sequencer(order, deadEnds, stopped))
                .toArray(Sequencer[]::new);
        toBound = new WorkQueue(orders.length);
        toSequence = new WorkQueue(orders.length);
    }

    /** States what holds from the start; false at a contradiction. */
    boolean start() {
        IntStream.range(0, orders.length).forEach(this::touch);
        return encoding.model.bans.stream().allMatch(ban -> nogoods.addAtRoot(ban.facts, 0))
                && encoding.edges.applyAll(trail);
    }

    /** Propagates until nothing changes; false at a contradiction. When stopped it ends early, having drawn less. */
    boolean propagate() {
        long period = (long) EVENTS_A_SIDE_BETWEEN_CYCLE_CHECKS * trail.low.length;
        long nextCycleCheck = period;
        boolean alive = true;
        for (long turn = 1; alive && (turn % 4096 > 0 || !stopped.getAsBoolean()); turn++) {
            if (turn == nextCycleCheck) {
                nextCycleCheck += period;
                alive = cycles.ordersAreAcyclic() && (!encoding.plant.hasMaxWaits || cycles.timesAreAcyclic());
            } else if (seen < trail.size) {
                alive = onEvent(seen++);
            } else if (!sums.isIdle()) {
                alive = sums.applyNext();
            } else if (!toBound.isEmpty()) {
                alive = setRules[toBound.take()].apply();
            } else if (!toSequence.isEmpty()) {
                alive = sequencers[toSequence.take()].mayFit();
            } else {
                return true;
            }
        }
        return alive;
    }

    private boolean onEvent(int event) {
        int side = trail.side[event];
        if (trail.latest[side] != event) {
            return true;
        }
        trail.work += 8;
        Encoding.Meaning meaning = encoding.meaning[side];
        if (meaning != null) {
            orders[meaning.lane()].toggle(meaning);
            touch(meaning.lane());
        } else if (side >> 1 < encoding.lanesOfStart.length) {
            for (int lane : encoding.lanesOfStart[side >> 1]) {
                touch(lane);
            }
        }
        sums.onRaise(side);
        return nogoods.onRaise(side)
                && encoding.edges.onRaise(trail, side)
                && (meaning == null || orders[meaning.lane()].follow(meaning));
    }

    private void touch(int lane) {
        if (pruning.sets()) {
            toBound.add(lane);
        }
        if (pruning.sequencing()) {
            toSequence.add(lane);
        }
    }

    void backUpTo(int depth) {
        if (depth >= trail.depth) {
            return;
        }
        for (int kept = trail.sizeAt(depth); seen > kept; ) {
            Encoding.Meaning meaning = encoding.meaning[trail.side[--seen]];
            if (meaning != null) {
                orders[meaning.lane()].toggle(meaning);
            }
        }
        trail.backUpTo(depth);
        sums.clear();
        toBound.clear();
        toSequence.clear();
    }

    /** At a root whose events have all been propagated. */
    void settle() {
        trail.settle();
        seen = 0;
    }

    /** Adds the facts from which a side was raised to a value, at an event or, for a contradiction, after the last. */
    void explain(int reason, int side, long needed, int event, Facts into) {
        int number = reason >> Trail.KIND_BITS;
        switch (Trail.kind(reason)) {
            case Trail.NOGOOD -> nogoods.explain(number, side, into);
            case Trail.EDGE -> encoding.edges.explain(trail, number, side, needed, event, into);
            case Trail.SUM -> sums.explain(number, side, needed, event, into);
            case Trail.NOTED -> trail.readNote(number, 0, into);
            case Trail.NOTED_TIMES ->
                trail.readNote(number, event < trail.size ? trail.value[event] - needed : 0, into);
            default -> throw new IllegalStateException("a decision has no reason");
        }
    }
}
