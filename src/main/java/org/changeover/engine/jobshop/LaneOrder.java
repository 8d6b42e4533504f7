package org.changeover.engine.jobshop;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changeover.run.Term;

/** What one search knows of the order on a machine, as sets of slots, and what follows from orders and neighbours alone. */
final class LaneOrder {
    static final int FORWARD = 0;
    static final int BACKWARD = 1;

    final Lane lane;
    final Trail trail;
    final int words;

    /** The slots that are known to run here. */
    final long[] present;

    /** By direction and slot: the slots known to go before it, or, backward, after it. */
    final long[][] ahead;

    /** Whether reasons must name their rule. */
    final boolean logs;

    /** By direction and slot: the known neighbour before it, or, backward, after it; else -1. */
    private final int[][] neighbour;

    private final Facts facts = new Facts();

    LaneOrder(Lane lane, Trail trail, boolean logs) {
        this.lane = lane;
        this.trail = trail;
        this.logs = logs;
        words = (lane.size + 63) / 64;
        present = new long[words];
        ahead = new long[2][lane.size * words];
        neighbour = new int[2][lane.size + 1];
        Stream.of(neighbour).forEach(row -> Arrays.fill(row, -1));
        IntStream.range(0, lane.size)
                .filter(slot -> lane.present[slot] == Model.TRUE)
                .forEach(slot -> present[slot >> 6] |= 1L << slot);
    }

    boolean isPresent(int slot) {
        return (present[slot >> 6] >>> slot & 1) != 0;
    }

    boolean isAhead(int direction, int slot, int other) {
        return (ahead[direction][slot * words + (other >> 6)] >>> other & 1) != 0;
    }

    /** The literal for one slot being ahead of another. */
    int order(int direction, int earlier, int later) {
        return direction == FORWARD ? lane.before[earlier][later] : lane.before[later][earlier];
    }

    /** The earliest start. Backward, time runs the other way, and this is minus the latest end. */
    long head(int direction, int slot) {
        return trail.low[lane.start[slot] ^ direction] - (direction == FORWARD ? 0 : lane.resource.duration[slot]);
    }

    /** Adds the fact that a head is at least a time. */
    void addHead(Facts into, int direction, int slot, long time) {
        into.add(lane.start[slot] ^ direction, time + (direction == FORWARD ? 0 : lane.resource.duration[slot]));
    }

    /** Takes in a literal that has come to hold, or takes it back. */
    void toggle(Encoding.Meaning meaning) {
        int a = meaning.first();
        int b = meaning.second();
        switch (meaning.kind()) {
            case PRESENT -> present[a >> 6] ^= 1L << a;
            case BEFORE -> {
                ahead[FORWARD][b * words + (a >> 6)] ^= 1L << a;
                ahead[BACKWARD][a * words + (b >> 6)] ^= 1L << b;
            }
            case NEXT -> {
                neighbour[FORWARD][b] = neighbour[FORWARD][b] == a ? -1 : a;
                neighbour[BACKWARD][a] = neighbour[BACKWARD][a] == b ? -1 : b;
            }
        }
    }

    /** Draws the consequences of a literal that was just taken in; false at a contradiction. */
    boolean follow(Encoding.Meaning meaning) {
        int a = meaning.first();
        int b = meaning.second();
        return switch (meaning.kind()) {
            case PRESENT -> true;
            case BEFORE -> onOrder(FORWARD, a, b) && onOrder(BACKWARD, b, a);
            case NEXT -> onNeighbours(FORWARD, a, b) && onNeighbours(BACKWARD, b, a);
        };
    }

    private int next(int direction, int earlier, int later) {
        return direction == FORWARD ? lane.next[earlier][later] : lane.next[later][earlier];
    }

    /** What is ahead of {@code a} is ahead of {@code b} too, and is not its neighbour. */
    private boolean onOrder(int direction, int a, int b) {
        int known = order(direction, a, b);
        boolean neighbours = lane.next.length > 0;
        for (int word = 0; word < words; word++) {
            long earlier = ahead[direction][a * words + word] & (neighbours ? -1 : ~ahead[direction][b * words + word]);
            for (; earlier != 0; earlier &= earlier - 1) {
                int z = 64 * word + Long.numberOfTrailingZeros(earlier);
                trail.work += 4;
                if (z != b
                        && !(conclude(order(direction, z, b), order(direction, z, a), known, direction, z, a, b)
                                && (!neighbours
                                        || conclude(
                                                next(direction, z, b) ^ 1,
                                                order(direction, z, a),
                                                known,
                                                direction,
                                                z,
                                                a,
                                                b)))) {
                    return false;
                }
            }
        }
        if (!neighbours) {
            return true;
        }
        int z = neighbour[direction][b];
        return conclude(next(direction, lane.size, b) ^ 1, known, Model.TRUE, direction, lane.size, a, b)
                && (z < 0
                        || z == a
                        || z == lane.size
                        || conclude(order(direction, z, a) ^ 1, next(direction, z, b), known, direction, z, a, b));
    }

    /** {@code b} has no other neighbour on that side, and nothing lies between the two. */
    private boolean onNeighbours(int direction, int a, int b) {
        int known = next(direction, a, b);
        trail.work += 2L * lane.size;
        for (int other = 0; other < lane.size && b < lane.size; other++) {
            if (other == a || other == b) {
                continue;
            }
            boolean alive = a == lane.size
                    ? conclude(order(direction, other, b) ^ 1, known, Model.TRUE, direction, a, other, b)
                    : !isAhead(direction, b, other)
                            || conclude(
                                    order(direction, a, other) ^ 1,
                                    known,
                                    order(direction, other, b),
                                    direction,
                                    a,
                                    other,
                                    b);
            int rival = next(direction, other, b);
            if (!alive
                    || (!trail.holds(rival ^ 1)
                            && !trail.set(
                                    rival ^ 1,
                                    trail.note(Trail.NOTED, facts.clear().add(known), oneNeighbour(direction, b))))) {
                return false;
            }
        }
        return true;
    }

    private Term oneNeighbour(int direction, int slot) {
        return !logs
                ? Term.NONE
                : direction == FORWARD
                        ? new Term("predecessor", lane.operation(slot))
                        : new Term("successor", lane.choice(slot));
    }

    /** Sets a literal that follows from two others, about three slots that are in this order in the direction. */
    private boolean conclude(int literal, int one, int other, int direction, int first, int middle, int last) {
        if (trail.holds(literal)) {
            return true;
        }
        Term rule = !logs
                ? Term.NONE
                : new Term(
                        "chain",
                        lane.choice(direction == FORWARD ? first : last),
                        lane.choice(middle),
                        lane.choice(direction == FORWARD ? last : first));
        return trail.set(literal, trail.note(Trail.NOTED, facts.clear().add(one).add(other), rule));
    }

    /** Sorts slots by falling head; they are nearly sorted from the last time. */
    void sort(int[] slots, int direction) {
        for (int i = 1; i < slots.length; i++) {
            int slot = slots[i];
            long head = head(direction, slot);
            int place = i;
            for (; place > 0 && head(direction, slots[place - 1]) < head; place--) {
                slots[place] = slots[place - 1];
            }
            slots[place] = slot;
        }
    }

    /** The rule of a certificate that these slots have no order, to be tried from one end. */
    Term noOrder(int direction, IntPredicate isMember) {
        if (!logs) {
            return Term.NONE;
        }
        int[] members =
                IntStream.range(0, lane.size).filter(isMember).map(lane::choice).toArray();
        return new Term(
                direction == FORWARD ? "forward" : "backward",
                IntStream.concat(IntStream.of(members.length), Arrays.stream(members))
                        .toArray());
    }
}
