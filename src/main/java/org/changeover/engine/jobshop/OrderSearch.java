package org.changeover.engine.jobshop;

import java.util.stream.IntStream;
import org.changeover.run.Term;

/**
 * A depth-first search for an order of one machine within its windows, from its start or, backward, from its end. It notes how
 * much of each window and which orders it has relied on, so that a failure holds for windows widened to that.
 */
final class OrderSearch {
    enum Answer {
        FITS,
        FAILS,
        UNDECIDED
    }

    static final int MOST_OPERATIONS = 64;

    /** In place of a latest time: an order was found, or the nodes ran out. */
    private static final long OPEN = Long.MAX_VALUE;

    private static final long NEVER = Long.MIN_VALUE / 2;

    private final LaneOrder order;
    private final Resource resource;
    private final DeadEnds deadEnds;
    private final int direction;
    private final int[] byDeadline;
    private final int[] rankOf;

    /** The search numbers the operations by deadline, so that a set of them is walked in that order. All below is by that rank. */
    private final int[] slotOf;

    private int size;
    private final long[][] gap;
    private final long[][] path;
    private final long[] duration;

    /** An operation's duration with the least setup that joins it on. */
    private final long[] work;

    private final int[] familyBit;

    /** Operations of one family leave the machine in one state, and share their dead ends. */
    private final long[] place;

    private final long[] head;
    private final long[] latestEnd;
    private final long[] predecessors;

    /** The operations in the order in which they are tried, and the order found. */
    private final int[] preferred;

    private final int[] sequence;

    /** What the search has relied on: a head, the operations that had to end by this one's deadline, and predecessors. */
    private final long[] neededHead;

    private final long[] heldToDeadline;
    private final long[] neededPredecessors;
    private int nodesLeft;

    OrderSearch(LaneOrder order, int direction, DeadEnds deadEnds) {
        this.order = order;
        this.direction = direction;
        this.deadEnds = deadEnds;
        resource = order.lane.resource;
        byDeadline = IntStream.range(0, resource.size).toArray();
        rankOf = new int[resource.size];
        int most = Math.min(MOST_OPERATIONS, resource.size);
        slotOf = new int[most];
        gap = new long[most + 1][most];
        path = new long[most][];
        duration = new long[most];
        work = new long[most];
        familyBit = new int[most];
        place = new long[most];
        head = new long[most];
        latestEnd = new long[most];
        predecessors = new long[most];
        preferred = new int[most];
        sequence = new int[most];
        neededHead = new long[most];
        heldToDeadline = new long[most];
        neededPredecessors = new long[most];
    }

    /** Reads the windows as they are now. The witness holds all slots, in the forward order to try first. */
    void load(int[] witness) {
        order.sort(byDeadline, 1 - direction);
        size = 0;
        for (int slot : byDeadline) {
            if (order.isPresent(slot)) {
                rankOf[slot] = size;
                slotOf[size++] = slot;
            }
        }
        boolean forward = direction == LaneOrder.FORWARD;
        long stamp = deadEnds.stamp();
        for (int rank = 0; rank < size; rank++) {
            int slot = slotOf[rank];
            duration[rank] = resource.duration[slot];
            work[rank] = duration[rank] + (forward ? resource.entry : resource.exit)[slot];
            path[rank] = (forward ? resource.pathFrom : resource.pathTo)[slot];
            familyBit[rank] = resource.familyBit[slot];
            place[rank] = stamp + resource.family[slot];
            head[rank] = order.head(direction, slot);
            latestEnd[rank] = -order.head(1 - direction, slot);
            predecessors[rank] = 0;
            for (int other = 0; other < size; other++) {
                gap[rank][other] = forward ? resource.gap[slot][slotOf[other]] : resource.gap[slotOf[other]][slot];
                predecessors[rank] |= order.isAhead(direction, slot, slotOf[other]) ? 1L << other : 0;
            }
            neededHead[rank] = NEVER;
            heldToDeadline[rank] = 0;
            neededPredecessors[rank] = 0;
        }
        int count = 0;
        for (int slot : witness) {
            if (order.isPresent(slot)) {
                preferred[forward ? count++ : size - ++count] = rankOf[slot];
            }
        }
        order.trail.work += 2L * size * size;
    }

    Answer search(int nodes) {
        nodesLeft = nodes;
        long latest = extend(-1L >>> (64 - size), gap[gap.length - 1], NEVER / 2, 0);
        order.trail.work += 4L * size * (nodes - nodesLeft);
        return latest != OPEN ? Answer.FAILS : nodesLeft < 0 ? Answer.UNDECIDED : Answer.FITS;
    }

    /** Puts the order that fits into the witness, in the places of its slots. */
    void writeOrder(int[] witness) {
        for (int i = 0, count = 0; i < witness.length; i++) {
            if (order.isPresent(witness[i])) {
                witness[i] = slotOf[sequence[direction == LaneOrder.FORWARD ? count++ : size - ++count]];
            }
        }
    }

    /** {@link #OPEN}, or a time before this one such that the rest does not fit if the last operation ends after it. */
    private long extend(long rest, long[] from, long time, int depth) {
        if (rest == 0 || --nodesLeft < 0) {
            return OPEN;
        }
        int soonest = -1;
        long soonestEnd = Long.MAX_VALUE;
        long candidates = 0;
        for (long left = rest; left != 0; left &= left - 1) {
            int op = Long.numberOfTrailingZeros(left);
            long waitsFor = predecessors[op] & rest;
            if (waitsFor == 0) {
                candidates |= 1L << op;
                long end = Math.max(head[op], time + from[op]) + duration[op];
                soonest = end < soonestEnd ? op : soonest;
                soonestEnd = Math.min(soonestEnd, end);
            }
        }
        long latest = NEVER;
        long blocked = rest & ~candidates;
        for (int i = 0; candidates != 0; i++) {
            int op = preferred[i];
            if ((candidates >>> op & 1) == 0) {
                continue;
            }
            candidates ^= 1L << op;
            // An operation before which another fits at no cost need not be next.
            if (op != soonest && soonestEnd + gap[soonest][op] <= head[op]) {
                neededHead[op] = Math.max(neededHead[op], soonestEnd + gap[soonest][op]);
                continue;
            }
            long allowed = latestEndOf(op, rest ^ 1L << op, Math.max(head[op], time + from[op]) + duration[op], depth);
            if (allowed == OPEN) {
                return OPEN;
            }
            if (head[op] + duration[op] <= allowed) {
                latest = Math.max(latest, allowed - duration[op] - from[op]);
            } else {
                neededHead[op] = Math.max(neededHead[op], allowed - duration[op] + 1);
            }
        }
        for (; blocked != 0; blocked &= blocked - 1) {
            int op = Long.numberOfTrailingZeros(blocked);
            if ((neededPredecessors[op] & rest) == 0) {
                neededPredecessors[op] |= Long.highestOneBit(predecessors[op] & rest);
            }
        }
        return latest;
    }

    /** {@link #OPEN}, or a time before {@code end} after which an operation must not end if it comes next. */
    private long latestEndOf(int op, long rest, long end, int depth) {
        if (end > latestEnd[op]) {
            heldToDeadline[op] |= 1L << op;
            return latestEnd[op];
        }
        long allowed = latestByLoad(rest, op, end);
        if (end <= allowed) {
            allowed = deadEnds.latest(rest, place[op]);
        }
        if (end <= allowed) {
            sequence[depth] = op;
            allowed = extend(rest, gap[op], end, depth + 1);
            if (allowed != OPEN) {
                deadEnds.put(rest, place[op], allowed);
            }
        }
        return allowed;
    }

    /** The latest end of {@code last} that leaves time for the work and the least setups due by each deadline. */
    private long latestByLoad(long rest, int last, long end) {
        long[] through = path[last];
        long load = 0;
        int families = 0;
        for (long left = rest; left != 0; left &= left - 1) {
            int op = Long.numberOfTrailingZeros(left);
            load += work[op];
            families |= familyBit[op];
            long latest = latestEnd[op] - load - through[families];
            if (latest < end) {
                heldToDeadline[op] |= rest ^ (left & (left - 1));
                return latest;
            }
        }
        return OPEN;
    }

    /** After a failure: adds the facts that it rests on. An operation that nothing holds back could go last, and is left out. */
    Term explain(Facts into) {
        long members = 0;
        for (int rank = 0; rank < size; rank++) {
            for (long fresh = heldToDeadline[rank] & ~members; fresh != 0; fresh &= fresh - 1) {
                order.addHead(into, 1 - direction, slotOf[Long.numberOfTrailingZeros(fresh)], -latestEnd[rank]);
            }
            members |= heldToDeadline[rank];
        }
        for (long listed = 0; listed != members; ) {
            int op = Long.numberOfTrailingZeros(members & ~listed);
            listed |= 1L << op;
            members |= neededPredecessors[op];
            into.add(order.lane.present[slotOf[op]]);
            if (neededHead[op] > NEVER / 2) {
                order.addHead(into, direction, slotOf[op], neededHead[op]);
            }
            for (long earlier = neededPredecessors[op]; earlier != 0; earlier &= earlier - 1) {
                into.add(order.order(direction, slotOf[Long.numberOfTrailingZeros(earlier)], slotOf[op]));
            }
        }
        long all = members;
        return order.noOrder(direction, slot -> order.isPresent(slot) && (all >>> rankOf[slot] & 1) != 0);
    }
}
