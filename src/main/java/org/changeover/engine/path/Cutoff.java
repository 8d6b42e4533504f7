package org.changeover.engine.path;

import java.util.concurrent.atomic.AtomicLong;

/** What a search must beat, and where its paths and bounds go. All costs are those of the network. */
abstract class Cutoff {
    private final AtomicLong cheapest = new AtomicLong(Long.MAX_VALUE);

    /** The highest cost that is still of interest. */
    abstract long highest();

    /** Takes a path that visits each job once. */
    abstract void use(Walk walk);

    /** Learns that no such path costs less, unless it is of no interest. */
    abstract void raise(long cost);

    /** The highest bound that leaves a part of the network worth searching, in the scale of the labels. */
    final long limit() {
        return Labels.SCALE * Math.min(highest(), cheapest.get() - 1);
    }

    final void offer(Walk walk) {
        if (walk.cost < cheapest.getAndAccumulate(walk.cost, Math::min)) {
            use(walk);
        }
    }

    /** Takes a bound in the scale of the labels, on the paths that are within the limit. */
    final void prove(long bound) {
        raise(Math.min(-Math.floorDiv(-bound, Labels.SCALE), limit() / Labels.SCALE + 1));
    }
}
