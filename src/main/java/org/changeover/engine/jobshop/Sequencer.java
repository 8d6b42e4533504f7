package org.changeover.engine.jobshop;

import static org.changeover.engine.jobshop.Store.BACKWARD;
import static org.changeover.engine.jobshop.Store.FORWARD;

import java.util.stream.IntStream;

/**
 * Asks whether one machine alone has an order within its time windows, setups included: a travelling salesman problem
 * with time windows, searched over sets and last operations (Artigues and Feillet, 2008). The last order found mostly
 * still fits, so the search is rarely needed. One that takes too long proves nothing, and is then skipped for a while.
 */
final class Sequencer {
    private static final int MOST_OPERATIONS = 64;
    private static final int MOST_NODES = 100_000;
    private static final int MOST_MEMO_BITS = 15;
    private static final int LONGEST_REST = 256;

    private final Store store;
    private final Station station;
    private final int size;
    private final int[] witness;
    private final int[] sequence;
    private final int[] byHead;
    private final int[] byTail;
    private final long[] head;
    private final long[] latestEnd;
    private final long[] predecessors;
    /** For a set and its last operation: the earliest end from which the rest is known not to fit. */
    private long[] memo = new long[0];

    private final int memoBits;
    private long call;
    private int nodesLeft;
    private int rest;
    private int nextRest = 1;

    Sequencer(Store store, Station station) {
        this.store = store;
        this.station = station;
        size = station.size;
        memoBits = Math.min(MOST_MEMO_BITS, size + 1);
        witness = IntStream.range(0, size).toArray();
        sequence = witness.clone();
        byHead = witness.clone();
        byTail = witness.clone();
        head = new long[size];
        latestEnd = new long[size];
        predecessors = new long[size];
    }

    /** False only if no order fits. */
    boolean mayFit() {
        for (int slot = 0; slot < size; slot++) {
            head[slot] = store.margin(FORWARD, station.ops[slot]);
            latestEnd[slot] = store.target - store.margin(BACKWARD, station.ops[slot]);
            predecessors[slot] = store.ahead(FORWARD, station.ops[slot], 0);
        }
        store.work += 2L * size;
        if (size <= MOST_OPERATIONS && witnessFits()) {
            return true;
        }
        MachineRules.sort(byHead, store, station, FORWARD);
        MachineRules.sort(byTail, store, station, BACKWARD);
        if (isOverloaded()) {
            return false;
        }
        if (size > MOST_OPERATIONS || rest-- > 0) {
            return true;
        }
        memo = memo.length == 0 ? new long[3 << memoBits] : memo;
        call++;
        nodesLeft = MOST_NODES;
        boolean fits = extend(0, size, 0, 0);
        store.work += 4L * size * (MOST_NODES - nodesLeft);
        rest = nodesLeft < 0 ? nextRest : 0;
        nextRest = nodesLeft < 0 ? Math.min(LONGEST_REST, 2 * nextRest) : Math.max(1, nextRest - 1);
        if (fits && nodesLeft >= 0) {
            System.arraycopy(sequence, 0, witness, 0, size);
        }
        if (!fits) {
            store.culprit = station.ops[byTail[(int) (call % size)]];
        }
        return fits;
    }

    private boolean witnessFits() {
        long done = 0;
        long time = 0;
        int last = size;
        for (int slot : witness) {
            time = Math.max(head[slot], time + station.gap[last][slot]) + station.duration[slot];
            if (time > latestEnd[slot] || (predecessors[slot] & ~done) != 0) {
                return false;
            }
            done |= 1L << slot;
            last = slot;
        }
        return true;
    }

    /** Whether the operations between some head and some deadline, with their least setups, need more than that time. */
    private boolean isOverloaded() {
        store.work += (long) size * size;
        for (int from : byHead) {
            long work = 0;
            long dearestEntry = 0;
            int families = 0;
            for (int slot : byTail) {
                if (head[slot] >= head[from]) {
                    work += station.duration[slot] + station.entry[slot];
                    dearestEntry = Math.max(dearestEntry, station.entry[slot]);
                    families |= station.familyBit[slot];
                    if (head[from] + work - dearestEntry + station.pathWithin[families] > latestEnd[slot]) {
                        store.culprit = station.ops[slot];
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** Whether the rest fits after these, or the search has run out of nodes. */
    private boolean extend(long done, int last, long time, int depth) {
        if (depth == size || --nodesLeft < 0) {
            return true;
        }
        long[] gap = station.gap[last];
        if (depth > 0 && !restMayFit(done, last, time)) {
            return false;
        }
        int at = 3 * (int) ((done * 0x9E3779B97F4A7C15L + last * 0xBF58476D1CE4E5B9L) >>> (64 - memoBits));
        long stamp = call << 8 | last;
        if (memo[at] == stamp && memo[at + 1] == done && memo[at + 2] <= time) {
            return false;
        }
        int soonest = -1;
        long soonestEnd = Long.MAX_VALUE;
        long candidates = 0;
        for (int slot = 0; slot < size; slot++) {
            if ((done >>> slot & 1) == 0 && (predecessors[slot] & ~done) == 0) {
                candidates |= 1L << slot;
                long end = Math.max(head[slot], time + gap[slot]) + station.duration[slot];
                soonest = end < soonestEnd ? slot : soonest;
                soonestEnd = Math.min(soonestEnd, end);
            }
        }
        for (int slot : witness) {
            long start = Math.max(head[slot], time + gap[slot]);
            // An operation before which another fits at no cost need not be next.
            if ((candidates >>> slot & 1) != 0
                    && start + station.duration[slot] <= latestEnd[slot]
                    && (slot == soonest || soonestEnd + station.gap[soonest][slot] > start)) {
                sequence[depth] = slot;
                if (extend(done | 1L << slot, slot, start + station.duration[slot], depth + 1)) {
                    return true;
                }
            }
        }
        memo[at] = stamp;
        memo[at + 1] = done;
        memo[at + 2] = time;
        return false;
    }

    private boolean restMayFit(long done, int last, long time) {
        long[] path = station.pathFrom[last];
        long work = time;
        int families = 0;
        for (int slot : byTail) {
            if ((done >>> slot & 1) == 0) {
                work += station.duration[slot] + station.entry[slot];
                families |= station.familyBit[slot];
                if (work + path[families] > latestEnd[slot]) {
                    return false;
                }
            }
        }
        return true;
    }
}
