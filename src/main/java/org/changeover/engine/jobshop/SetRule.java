package org.changeover.engine.jobshop;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.changeover.run.Term;

/** All that go before an operation, from any head on, must fit with the setups that lead through them to it. */
final class SetRule {
    private final LaneOrder order;
    private final Resource resource;

    /** For each direction, the slots by falling head. */
    private final int[][] sorted;

    private final long[] heads;
    private final Facts facts = new Facts();

    SetRule(LaneOrder order) {
        this.order = order;
        resource = order.lane.resource;
        sorted = new int[][] {
            IntStream.range(0, resource.size).toArray(),
            IntStream.range(0, resource.size).toArray()
        };
        heads = new long[resource.size];
    }

    /** False at a contradiction. */
    boolean apply() {
        return apply(LaneOrder.FORWARD) && apply(LaneOrder.BACKWARD);
    }

    private boolean apply(int direction) {
        int[] slots = sorted[direction];
        order.sort(slots, direction);
        // Heads rise within the loop, so it works from those that the slots are sorted by.
        for (int slot : slots) {
            heads[slot] = order.head(direction, slot);
        }
        long[] leaving = direction == LaneOrder.FORWARD ? resource.exit : resource.entry;
        for (int place = 0; place < slots.length; place++) {
            int slot = slots[place];
            if (!order.isPresent(slot)) {
                continue;
            }
            long[] path = (direction == LaneOrder.FORWARD ? resource.pathTo : resource.pathFrom)[slot];
            long work = 0;
            long least = heads[slot];
            int last = -1;
            int families = 0;
            order.trail.work += slots.length - place;
            // Whatever is ahead has been pushed to no later a head.
            for (int i = place + 1; i < slots.length; i++) {
                int other = slots[i];
                if (order.isAhead(direction, slot, other)) {
                    work += resource.duration[other] + leaving[other];
                    families |= resource.familyBit[other];
                    if (heads[other] + work + path[families] > least) {
                        least = heads[other] + work + path[families];
                        last = i;
                    }
                }
            }
            if (last >= 0 && !raise(direction, place, last, least)) {
                return false;
            }
        }
        return true;
    }

    private boolean raise(int direction, int place, int last, long least) {
        int[] slots = sorted[direction];
        int slot = slots[place];
        Lane lane = order.lane;
        BitSet members = order.logs ? new BitSet() : null;
        facts.clear().add(lane.present[slot]);
        for (int i = place + 1; i <= last; i++) {
            if (order.isAhead(direction, slot, slots[i])) {
                facts.add(lane.present[slots[i]]).add(order.order(direction, slots[i], slot));
                order.addHead(facts, direction, slots[i], heads[slots[last]]);
                if (members != null) {
                    members.set(slots[i]);
                }
            }
        }
        Term rule = members == null
                ? Term.NONE
                : order.noOrder(1 - direction, other -> other == slot || members.get(other));
        return order.trail.raise(
                lane.start[slot] ^ direction,
                least + (direction == LaneOrder.FORWARD ? 0 : resource.duration[slot]),
                order.trail.note(Trail.NOTED_TIMES, facts, rule));
    }
}
