package org.changeover.engine.jobshop;

import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * Turns a contradiction into a nogood. It replaces facts by their reasons, the latest first, until only one belongs to the
 * last decision. Then it drops the facts that the others imply.
 */
final class Analysis {
    private static final long UNMARKED = Long.MIN_VALUE;
    private static final int DEEPEST_IMPLICATION = 6;

    /** The nogood, with the fact of the last decision first and the next latest second. */
    final Facts nogood = new Facts();

    /** The level at which its first fact is refuted, and how many levels its facts come from. */
    int level;

    int glue;

    private final Propagation propagation;
    private final Trail trail;
    private final IntConsumer onInvolved;
    private final Facts[] reasons =
            Stream.generate(Facts::new).limit(DEEPEST_IMPLICATION + 1).toArray(Facts[]::new);

    /** By event: how much of its fact is needed. */
    private long[] needed = new long[0];

    /** The events that the nogood follows from by their reasons, those that it keeps, and those known not to follow. */
    private final BitSet derived = new BitSet();

    private final BitSet kept = new BitSet();
    private final BitSet independent = new BitSet();
    private final BitSet levels = new BitSet();
    private final int[] listed;
    private int lists;
    private boolean assumes;

    /** {@code onInvolved} learns of each side that has a part in a contradiction. */
    Analysis(Propagation propagation, IntConsumer onInvolved) {
        this.propagation = propagation;
        this.onInvolved = onInvolved;
        trail = propagation.trail;
        listed = new int[trail.low.length];
    }

    /** False if the contradiction rests on no decision. With an assumption, all that its level holds stands as that one fact. */
    boolean learn(boolean firstIsAssumption) {
        assumes = firstIsAssumption;
        needed = needed.length < trail.size ? new long[trail.side.length] : needed;
        derived.clear();
        kept.clear();
        Facts facts = reasons[0].clear();
        int side = trail.failedSide;
        facts.add(side ^ 1, trail.low[side ^ 1]);
        propagation.explain(trail.failedReason, side, 1 - trail.low[side ^ 1], trail.size, facts);
        mark(facts);
        if (kept.isEmpty()) {
            return false;
        }
        int top = trail.level[kept.length() - 1];
        for (int event = kept.length() - 1, earlier = kept.previousSetBit(event - 1);
                earlier >= 0 && trail.level[earlier] == top; ) {
            kept.clear(event);
            derived.set(event);
            propagation.explain(trail.reason[event], trail.side[event], needed[event], event, facts.clear());
            mark(facts);
            event = kept.length() - 1;
            earlier = kept.previousSetBit(event - 1);
        }
        dropImplied();
        collect();
        return true;
    }

    private void mark(Facts facts) {
        trail.work += 6L * facts.size;
        for (int i = 0; i < facts.size; i++) {
            int event = trail.eventOf(facts.side(i), facts.value(i));
            if (event == Trail.NO_EVENT) {
                continue;
            }
            boolean assumed = assumes && trail.level[event] == 1;
            event = assumed ? 0 : event;
            if (!kept.get(event)) {
                kept.set(event);
                needed[event] = UNMARKED;
                onInvolved.accept(trail.side[event]);
            }
            needed[event] = Math.max(needed[event], assumed ? trail.value[0] : facts.value(i));
        }
    }

    private void dropImplied() {
        independent.clear();
        levels.clear();
        kept.stream().forEach(event -> levels.set(trail.level[event]));
        for (int event = kept.nextSetBit(0), last = kept.length() - 1;
                event < last;
                event = kept.nextSetBit(event + 1)) {
            if (isImplied(event, needed[event], 0)) {
                kept.clear(event);
                derived.set(event);
            }
        }
    }

    private boolean isImplied(int event, long value, int depth) {
        if (trail.reason[event] == Trail.DECISION || depth > DEEPEST_IMPLICATION) {
            return false;
        }
        Facts facts = reasons[depth].clear();
        propagation.explain(trail.reason[event], trail.side[event], value, event, facts);
        trail.work += 4L * facts.size;
        for (int i = 0; i < facts.size; i++) {
            int cause = trail.eventOf(facts.side(i), facts.value(i));
            if (cause == Trail.NO_EVENT || (assumes && trail.level[cause] == 1 && kept.get(0))) {
                continue;
            }
            boolean known = kept.get(cause) || derived.get(cause);
            if (known && needed[cause] >= facts.value(i)) {
                continue;
            }
            if (kept.get(cause)
                    || independent.get(cause)
                    || !levels.get(trail.level[cause])
                    || !isImplied(cause, facts.value(i), depth + 1)) {
                independent.set(cause);
                return false;
            }
            derived.set(cause);
            needed[cause] = facts.value(i);
        }
        return true;
    }

    /** Of several facts about one side, the latest is the strongest and stands for all. */
    private void collect() {
        nogood.clear();
        levels.clear();
        lists++;
        level = 0;
        for (int event = kept.length() - 1; event >= 0; event = kept.previousSetBit(event - 1)) {
            if (listed[trail.side[event]] != lists) {
                listed[trail.side[event]] = lists;
                level = nogood.size == 1 ? trail.level[event] : level;
                nogood.add(trail.side[event], needed[event]);
                levels.set(trail.level[event]);
            }
        }
        glue = levels.cardinality();
    }

    /** Tells, in the order of the trail, each event that leads from the nogood's facts to the contradiction, and what is needed of it. */
    void replay(EventVisitor visitor) {
        derived.stream().forEach(event -> visitor.visit(event, needed[event]));
    }

    interface EventVisitor {
        void visit(int event, long needed);
    }
}
