package org.changeover.engine.path;

import java.util.concurrent.atomic.AtomicLong;
import org.changeover.run.Run;

/** The work of one use of the engine, counted in arcs, so that a run of limited effort repeats exactly. */
final class Effort {
    private static final double ARCS_A_SECOND = 1.5e8;

    private final AtomicLong arcs = new AtomicLong();

    void spend(long count) {
        arcs.addAndGet(count);
    }

    /** The part of a run that stops once its effort is spent. */
    Run limit(Run run) {
        return run.until(() -> arcs.get() >= run.effort() * ARCS_A_SECOND);
    }
}
