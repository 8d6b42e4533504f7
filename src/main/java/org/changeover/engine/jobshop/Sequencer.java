package org.changeover.engine.jobshop;

import static org.changeover.engine.jobshop.Store.BACKWARD;
import static org.changeover.engine.jobshop.Store.FORWARD;

import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Asks whether one machine alone has an order within its time windows, setups included: a travelling salesman problem
 * with time windows, searched over sets and last operations (Artigues and Feillet, 2008). The last order found mostly
 * still fits, so the search is rarely needed. One that takes too long proves nothing.
 */
final class Sequencer {
    private static final int FIRST_NODES = 64;
    /** The direction that answered last gets this many times the nodes of the other. */
    private static final int FAVOUR = 4;

    private final Store store;
    private final Patience patience;
    private final BooleanSupplier stopped;
    private final Station station;
    private final int size;
    private final int[] byHead;
    private final int[] byTail;

    /** One search for each direction; none if the machine has too many operations. */
    private final WindowTour[] tours;

    private int favourite = FORWARD;

    Sequencer(Store store, int machine, DeadEnds deadEnds, Patience patience, BooleanSupplier stopped) {
        this.store = store;
        this.patience = patience;
        this.stopped = stopped;
        station = store.stations[machine];
        size = station.size;
        byHead = IntStream.range(0, size).toArray();
        byTail = byHead.clone();
        tours = IntStream.range(0, size <= WindowTour.MOST_OPERATIONS ? 2 : 0)
                .mapToObj(direction -> new WindowTour(store, machine, direction, deadEnds))
                .toArray(WindowTour[]::new);
    }

    /** False only if no order fits. */
    boolean mayFit() {
        store.work += 2L * size;
        if (tours.length > 0 && witnessFits()) {
            return true;
        }
        return !isOverloaded() && (tours.length == 0 || search());
    }

    /** A conflict near one end is found at once from that end and hardly ever from the other, so the two take turns. */
    private boolean search() {
        long stamp = store.stamp();
        for (int nodes = FIRST_NODES;
                nodes <= patience.nodes() && (nodes == FIRST_NODES || !stopped.getAsBoolean());
                nodes *= 2) {
            for (int turn = 0; turn < 2; turn++) {
                int direction = favourite ^ turn;
                if (nodes == FIRST_NODES) {
                    tours[direction].load(stamp);
                }
                WindowTour.Answer answer = tours[direction].search(turn == 0 ? nodes : nodes / FAVOUR);
                if (answer != WindowTour.Answer.UNDECIDED) {
                    favourite = direction;
                    patience.afterSearch(true);
                    return conclude(answer == WindowTour.Answer.FITS);
                }
            }
        }
        patience.afterSearch(false);
        return true;
    }

    private boolean conclude(boolean fits) {
        for (int i = 0; i < size && fits; i++) {
            tours[1 - favourite].witness[i] = tours[favourite].witness[size - 1 - i];
        }
        if (!fits) {
            store.culprit = tours[favourite].mostMissed();
        }
        return fits;
    }

    private boolean witnessFits() {
        long done = 0;
        long time = 0;
        int last = size;
        for (int slot : tours[FORWARD].witness) {
            int op = station.ops[slot];
            time = Math.max(store.margin(FORWARD, op), time + station.gap[last][slot]) + station.duration[slot];
            if (time + store.margin(BACKWARD, op) > store.target || (store.ahead(FORWARD, op, 0) & ~done) != 0) {
                return false;
            }
            done |= 1L << slot;
            last = slot;
        }
        return true;
    }

    /** Whether the operations between some head and some deadline, with their least setups, need more than that time. */
    private boolean isOverloaded() {
        MachineRules.sort(byHead, store, station, FORWARD);
        MachineRules.sort(byTail, store, station, BACKWARD);
        store.work += (long) size * size;
        for (int from : byHead) {
            long head = store.margin(FORWARD, station.ops[from]);
            long work = 0;
            long dearestEntry = 0;
            int families = 0;
            for (int slot : byTail) {
                int op = station.ops[slot];
                if (store.margin(FORWARD, op) >= head) {
                    work += station.duration[slot] + station.entry[slot];
                    dearestEntry = Math.max(dearestEntry, station.entry[slot]);
                    families |= station.familyBit[slot];
                    if (head + work - dearestEntry + station.pathWithin[families] + store.margin(BACKWARD, op)
                            > store.target) {
                        store.culprit = op;
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
