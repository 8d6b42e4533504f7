package org.changeover.engine.jobshop;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Sets of orders that cannot all hold. Each is watched at two orders that do not hold yet. */
final class Nogoods {
    private final Store store;
    private final Propagation propagation;
    private final Map<Integer, List<int[]>> watchers = new HashMap<>();
    private final BitSet watched = new BitSet();

    Nogoods(Store store, Propagation propagation) {
        this.store = store;
        this.propagation = propagation;
    }

    /** Adds one at the root; false if it already holds. */
    boolean add(List<Integer> literals) {
        if (literals.stream().anyMatch(store::isRefuted)) {
            return true;
        }
        int[] open = literals.stream()
                .mapToInt(literal -> literal)
                .filter(literal -> !store.holds(literal))
                .toArray();
        if (open.length < 2) {
            return open.length == 1 && propagation.assume(store.reversed(open[0]));
        }
        // The latest decisions are the least likely to recur, so they are the ones to watch.
        int[] nogood = IntStream.range(0, open.length)
                .map(i -> open[open.length - 1 - i])
                .toArray();
        watch(nogood[0], nogood);
        watch(nogood[1], nogood);
        return true;
    }

    private void watch(int literal, int[] nogood) {
        watchers.computeIfAbsent(literal, key -> new ArrayList<>()).add(nogood);
        watched.set(literal);
    }

    boolean onHolding(int literal) {
        List<int[]> list = watched.get(literal) ? watchers.get(literal) : null;
        for (int i = list == null ? -1 : list.size() - 1; list != null && i >= 0; i--) {
            int[] nogood = list.get(i);
            int other = nogood[0] == literal ? nogood[1] : nogood[0];
            store.work += 2;
            if (store.isRefuted(other)) {
                continue;
            }
            int free = 2;
            while (free < nogood.length && store.holds(nogood[free])) {
                free++;
            }
            if (free < nogood.length) {
                nogood[0] = other;
                nogood[1] = nogood[free];
                nogood[free] = literal;
                watch(nogood[1], nogood);
                list.set(i, list.get(list.size() - 1));
                list.remove(list.size() - 1);
            } else if (!propagation.order(store.second(other), store.first(other))) {
                return false;
            }
        }
        return true;
    }
}
