package org.changeover.engine.jobshop;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.changeover.problem.Orders;

/** Sets of facts that cannot all hold, the model's and learned ones. Each is watched at two facts that do not hold yet. */
final class Nogoods {
    /** A nogood over at most so many decision levels is never forgotten. */
    private static final int LASTING_GLUE = 3;

    private static final long[] NONE = {};

    private final Trail trail;

    /** By number. The model's come first, and a forgotten one is empty. */
    private long[][] facts = new long[64][];

    private int[] glue = new int[64];
    private long[] lastUse = new long[64];
    private int count;
    private final Deque<Integer> free = new ArrayDeque<>();
    private long clock;

    /** By side, three numbers a watch: the watched value, the nogood and a blocking side, and that side's value. */
    private final long[][] watches;

    private final int[] watchCount;

    Nogoods(Trail trail) {
        this.trail = trail;
        watches = new long[trail.model.sides()][];
        Arrays.fill(watches, NONE);
        watchCount = new int[watches.length];
    }

    int learned() {
        return count - free.size() - trail.model.bans.size();
    }

    /** Stores a nogood, whose first two facts must be the last to hold. Unless it is watched, it only serves as a reason. */
    int add(long[] nogood, int itsGlue, boolean watched) {
        if (count == facts.length) {
            facts = Arrays.copyOf(facts, 2 * count);
            glue = Arrays.copyOf(glue, 2 * count);
            lastUse = Arrays.copyOf(lastUse, 2 * count);
        }
        int id = free.isEmpty() ? count++ : free.pop();
        facts[id] = nogood;
        glue[id] = watched ? itsGlue : Integer.MAX_VALUE;
        lastUse[id] = ++clock;
        if (watched && nogood.length > 2) {
            watch(id, 0, 2);
            watch(id, 2, 0);
        }
        return id;
    }

    /** Adds a nogood at the root, in any order; false if it already holds. */
    boolean addAtRoot(long[] given, int itsGlue) {
        long[] nogood = given.length == 0 ? new long[] {Model.TRUE, 0} : given.clone();
        int open = 0;
        for (int at = 0; at < nogood.length && open < 4; at += 2) {
            if (trail.low[(int) nogood[at]] < nogood[at + 1]) {
                swap(nogood, open, at);
                open += 2;
            }
        }
        int id = add(nogood, itsGlue, open == 4);
        return open == 4 || refuteFirst(id);
    }

    /** Concludes that a nogood's first fact is false, since all its others hold. */
    boolean refuteFirst(int id) {
        return trail.raise((int) facts[id][0] ^ 1, 1 - facts[id][1], Trail.reason(Trail.NOGOOD, id));
    }

    private static void swap(long[] nogood, int one, int other) {
        long side = nogood[one];
        long value = nogood[one + 1];
        nogood[one] = nogood[other];
        nogood[one + 1] = nogood[other + 1];
        nogood[other] = side;
        nogood[other + 1] = value;
    }

    private void watch(int id, int at, int blocker) {
        long[] nogood = facts[id];
        int side = (int) nogood[at];
        int end = watchCount[side];
        if (end == watches[side].length) {
            watches[side] = Arrays.copyOf(watches[side], 2 * end + 6);
        }
        watches[side][end] = nogood[at + 1];
        watches[side][end + 1] = (long) id << 32 | (nogood[blocker] ^ 1);
        watches[side][end + 2] = nogood[blocker + 1];
        watchCount[side] += 3;
    }

    /** False at a contradiction. */
    boolean onRaise(int side) {
        long[] low = trail.low;
        long[] list = watches[side];
        long own = low[side];
        trail.work += watchCount[side] / 4;
        for (int at = watchCount[side] - 3; at >= 0; at -= 3) {
            if (list[at] > own || low[(int) list[at + 1]] + list[at + 2] > 0) {
                continue;
            }
            int id = (int) (list[at + 1] >> 32);
            long[] nogood = facts[id];
            if (nogood[0] == side) {
                swap(nogood, 0, 2);
            }
            list[at + 1] = (long) id << 32 | (nogood[0] ^ 1);
            list[at + 2] = nogood[1];
            if (low[(int) nogood[0] ^ 1] + nogood[1] > 0) {
                continue;
            }
            int open = 4;
            while (open < nogood.length && low[(int) nogood[open]] >= nogood[open + 1]) {
                open += 2;
            }
            trail.work += 10 + open / 2;
            if (open < nogood.length) {
                swap(nogood, 2, open);
                watch(id, 2, 0);
                int last = watchCount[side] - 3;
                list[at] = list[last];
                list[at + 1] = list[last + 1];
                list[at + 2] = list[last + 2];
                watchCount[side] = last;
            } else if (!refuteFirst(id)) {
                return false;
            }
        }
        return true;
    }

    void explain(int id, int raised, Facts into) {
        long[] nogood = facts[id];
        lastUse[id] = ++clock;
        for (int at = 0; at < nogood.length; at += 2) {
            if ((nogood[at] ^ 1) != raised) {
                into.add((int) nogood[at], nogood[at + 1]);
            }
        }
    }

    /** At a settled root: forgets the learned nogoods that can no longer apply, and the half that has rested longest. */
    void forgetHalf(IntConsumer onForgetting) {
        int[] learned = IntStream.range(trail.model.bans.size(), count)
                .filter(id -> facts[id].length > 0)
                .toArray();
        int[] byUse = Orders.sortedBy(learned, id -> glue[id] == Integer.MAX_VALUE ? 0 : lastUse[id]);
        for (int i = 0; i < byUse.length; i++) {
            int id = byUse[i];
            if ((i < byUse.length / 2 && glue[id] > LASTING_GLUE) || isRefuted(facts[id])) {
                facts[id] = NONE;
                free.push(id);
                onForgetting.accept(id);
            }
        }
        for (int side = 0; side < watches.length; side++) {
            int kept = 0;
            for (int at = 0; at < watchCount[side]; at += 3) {
                if (facts[(int) (watches[side][at + 1] >> 32)].length > 0) {
                    System.arraycopy(watches[side], at, watches[side], kept, 3);
                    kept += 3;
                }
            }
            watchCount[side] = kept;
        }
    }

    private boolean isRefuted(long[] nogood) {
        for (int at = 0; at < nogood.length; at += 2) {
            if (trail.low[(int) nogood[at] ^ 1] + nogood[at + 1] > 0) {
                return true;
            }
        }
        return false;
    }
}
