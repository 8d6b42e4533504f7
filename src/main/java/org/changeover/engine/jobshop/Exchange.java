package org.changeover.engine.jobshop;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The short nogoods that the threads pass to each other. Each holds for every schedule that is better than the best. */
final class Exchange {
    private static final int MOST_GLUE = 4;
    private static final int MOST_FACTS = 30;

    /** Once so many have been passed, only single facts are. */
    private static final int CAPACITY = 200_000;

    private final List<long[]> nogoods = new ArrayList<>();
    private final List<Object> senders = new ArrayList<>();

    void offer(Object sender, Facts nogood, int glue) {
        if (glue <= MOST_GLUE && nogood.size <= MOST_FACTS) {
            synchronized (this) {
                if (nogoods.size() < CAPACITY || nogood.size == 1) {
                    nogoods.add(nogood.toArray());
                    senders.add(sender);
                }
            }
        }
    }

    /** Hands over those of other threads from a number on, and returns the number to go on from. */
    synchronized int read(Object reader, int from, List<long[]> into) {
        IntStream.range(from, nogoods.size())
                .filter(i -> !senders.get(i).equals(reader))
                .forEach(i -> into.add(nogoods.get(i)));
        return nogoods.size();
    }
}
