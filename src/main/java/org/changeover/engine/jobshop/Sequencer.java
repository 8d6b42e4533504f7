package org.changeover.engine.jobshop;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.changeover.run.Term;

/**
 * Asks whether one machine alone has an order within its time windows, setups included: a travelling salesman problem with
 * time windows, searched over sets and last operations (Artigues and Feillet, 2008). The last order found mostly still fits, so
 * the search is rarely needed. One that takes too long proves nothing.
 */
final class Sequencer {
    private static final int FIRST_NODES = 64;

    /** The direction that answered last gets this many times the nodes of the other. */
    private static final int FAVOUR = 4;

    private final LaneOrder order;
    private final Resource resource;
    private final NodeLimit nodeLimit = new NodeLimit();
    private final BooleanSupplier stopped;
    private final int[] byHead;
    private final int[] byDeadline;
    private final int[] witness;
    private final long[] done;
    private final OrderSearch[] searches;
    private final Facts facts = new Facts();
    private int favourite = LaneOrder.FORWARD;

    Sequencer(LaneOrder order, DeadEnds deadEnds, BooleanSupplier stopped) {
        this.order = order;
        this.stopped = stopped;
        resource = order.lane.resource;
        byHead = IntStream.range(0, resource.size).toArray();
        byDeadline = byHead.clone();
        witness = byHead.clone();
        done = new long[order.words];
        searches = new OrderSearch[] {
            new OrderSearch(order, LaneOrder.FORWARD, deadEnds), new OrderSearch(order, LaneOrder.BACKWARD, deadEnds)
        };
    }

    /** False only if no order fits. */
    boolean mayFit() {
        order.trail.work += 2L * resource.size;
        if (witnessFits()) {
            return true;
        }
        int count = 0;
        for (long word : order.present) {
            count += Long.bitCount(word);
        }
        return !isOverloaded() && (count > OrderSearch.MOST_OPERATIONS || !resource.hasShortestGaps || search());
    }

    /** A conflict near one end is found at once from that end and hardly ever from the other, so the two take turns. */
    private boolean search() {
        for (int nodes = FIRST_NODES;
                nodes <= nodeLimit.nodes() && (nodes == FIRST_NODES || !stopped.getAsBoolean());
                nodes *= 2) {
            for (int turn = 0; turn < 2; turn++) {
                int direction = favourite ^ turn;
                OrderSearch search = searches[direction];
                if (nodes == FIRST_NODES) {
                    search.load(witness);
                }
                OrderSearch.Answer answer = search.search(turn == 0 ? nodes : nodes / FAVOUR);
                if (answer != OrderSearch.Answer.UNDECIDED) {
                    favourite = direction;
                    nodeLimit.afterSearch(true);
                    if (answer == OrderSearch.Answer.FAILS) {
                        Term rule = search.explain(facts.clear());
                        return order.trail.fail(facts, rule);
                    }
                    search.writeOrder(witness);
                    return true;
                }
            }
        }
        nodeLimit.afterSearch(false);
        return true;
    }

    private boolean witnessFits() {
        Arrays.fill(done, 0);
        long time = 0;
        int last = resource.size;
        for (int slot : witness) {
            if (order.isPresent(slot)) {
                time = Math.max(order.head(LaneOrder.FORWARD, slot), time + resource.gap[last][slot])
                        + resource.duration[slot];
                for (int word = 0; word < done.length; word++) {
                    if ((order.ahead[LaneOrder.FORWARD][slot * done.length + word] & ~done[word]) != 0) {
                        return false;
                    }
                }
                if (time + order.head(LaneOrder.BACKWARD, slot) > 0) {
                    return false;
                }
                done[slot >> 6] |= 1L << slot;
                last = slot;
            }
        }
        return true;
    }

    /** Whether the operations between some head and some deadline, with their least setups, need more than that time. */
    private boolean isOverloaded() {
        order.sort(byHead, LaneOrder.FORWARD);
        order.sort(byDeadline, LaneOrder.BACKWARD);
        for (int from : byHead) {
            long head = order.head(LaneOrder.FORWARD, from);
            long work = 0;
            long longestEntry = 0;
            int families = 0;
            for (int i = 0; i < resource.size && order.isPresent(from); i++) {
                int slot = byDeadline[i];
                order.trail.work++;
                if (order.isPresent(slot) && order.head(LaneOrder.FORWARD, slot) >= head) {
                    work += resource.duration[slot] + resource.entry[slot];
                    longestEntry = Math.max(longestEntry, resource.entry[slot]);
                    families |= resource.familyBit[slot];
                    long end = head + work - longestEntry + resource.pathWithin[families];
                    if (end + order.head(LaneOrder.BACKWARD, slot) > 0) {
                        return !failOverloaded(head, end, i);
                    }
                }
            }
        }
        return false;
    }

    private boolean failOverloaded(long head, long end, int lastByDeadline) {
        BitSet members = new BitSet();
        facts.clear();
        for (int i = 0; i <= lastByDeadline; i++) {
            int slot = byDeadline[i];
            if (order.isPresent(slot) && order.head(LaneOrder.FORWARD, slot) >= head) {
                members.set(slot);
                facts.add(order.lane.present[slot]);
                order.addHead(facts, LaneOrder.FORWARD, slot, head);
                order.addHead(facts, LaneOrder.BACKWARD, slot, 1 - end);
            }
        }
        return order.trail.fail(facts, order.noOrder(LaneOrder.FORWARD, members::get));
    }
}
