package org.changeover.engine.twomachine;

import java.nio.IntBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Tours of one machine that were costly to rule out, so that later rounds and other threads pass them by. */
final class SettledTours {
    private static final int MOST_TOURS = 50_000;

    private final Map<IntBuffer, Long> highestTarget = new ConcurrentHashMap<>();

    /** States that no schedule with this tour, and better than the best, meets the target. */
    void add(int[] tour, long target) {
        if (highestTarget.size() < MOST_TOURS) {
            highestTarget.merge(IntBuffer.wrap(tour.clone()), target, Math::max);
        }
    }

    boolean covers(int[] tour, long target) {
        return highestTarget.getOrDefault(IntBuffer.wrap(tour), -1L) >= target;
    }
}
