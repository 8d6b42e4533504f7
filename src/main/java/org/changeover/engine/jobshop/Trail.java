package org.changeover.engine.jobshop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.changeover.run.Term;

/** What one search knows: the least value of each side, and every event that raised one, with its reason. */
final class Trail {
    /** The kinds of reason. A reason is a kind in its low bits and a number above them. */
    static final int DECISION = 0;

    static final int NOGOOD = 1;
    static final int EDGE = 2;
    static final int SUM = 3;

    /** The facts were written down at the time. */
    static final int NOTED = 4;

    /** The same, where a weaker conclusion needs times that are weaker by as much. */
    static final int NOTED_TIMES = 5;

    static final int KIND_BITS = 3;
    static final int NO_EVENT = -1;

    final Model model;
    final long[] low;

    /** By side: its value at the root, and its latest event. */
    final long[] settled;

    final int[] latest;

    /** By event. */
    int[] side = new int[256];

    long[] value = new long[256];
    int[] reason = new int[256];
    int[] level = new int[256];
    int[] previous = new int[256];
    int size;

    /** The number of open decisions. */
    int depth;

    /** The raise that left its side no value, and its reason. */
    int failedSide;

    int failedReason;

    /** Steps taken so far: a clock that repeats exactly. */
    long work;

    /** Each note starts with a pair that holds its number of facts and the index of its rule. */
    private final Facts notes = new Facts();

    private final List<Term> rules = new ArrayList<>();
    private int[] marks = new int[3 * 64];

    Trail(Model model) {
        this.model = model;
        low = Arrays.copyOf(model.least, model.sides());
        settled = low.clone();
        latest = new int[low.length];
        Arrays.fill(latest, NO_EVENT);
    }

    static int reason(int kind, int number) {
        return number << KIND_BITS | kind;
    }

    static int kind(int reason) {
        return reason & ((1 << KIND_BITS) - 1);
    }

    long high(int of) {
        return -low[of ^ 1];
    }

    boolean holds(int literal) {
        return low[literal] + (literal & 1) > 0;
    }

    boolean isOpen(int literal) {
        return low[literal] + low[literal ^ 1] < 0;
    }

    /** False at a contradiction. */
    boolean raise(int raised, long to, int why) {
        if (to <= low[raised]) {
            return true;
        }
        if (to + low[raised ^ 1] > 0) {
            failedSide = raised;
            failedReason = why;
            return false;
        }
        if (size == side.length) {
            grow();
        }
        side[size] = raised;
        value[size] = to;
        reason[size] = why;
        level[size] = depth;
        previous[size] = latest[raised];
        latest[raised] = size++;
        low[raised] = to;
        return true;
    }

    boolean set(int literal, int why) {
        return raise(literal, Facts.truth(literal), why);
    }

    /** Reports that facts which hold cannot all hold. Always false. */
    boolean fail(Facts facts, Term rule) {
        return set(Model.FALSE, note(NOTED, facts, rule));
    }

    private void grow() {
        side = Arrays.copyOf(side, 2 * size);
        value = Arrays.copyOf(value, 2 * size);
        reason = Arrays.copyOf(reason, 2 * size);
        level = Arrays.copyOf(level, 2 * size);
        previous = Arrays.copyOf(previous, 2 * size);
    }

    /** Keeps facts as a reason until this level is taken back. */
    int note(int kind, Facts facts, Term rule) {
        int at = notes.size;
        notes.add(facts.size, rules.size());
        rules.add(rule);
        for (int i = 0; i < facts.size; i++) {
            notes.add(facts.side(i), facts.value(i));
        }
        return reason(kind, at);
    }

    /** Adds a note's facts, with its times lowered by what the conclusion can spare. */
    void readNote(int at, long spare, Facts into) {
        for (int i = at + 1; i <= at + notes.side(at); i++) {
            into.add(notes.side(i), notes.value(i) - (spare == 0 || model.isLiteral(notes.side(i)) ? 0 : spare));
        }
    }

    Term ruleOfNote(int at) {
        return rules.get((int) notes.value(at));
    }

    void decide(int raised, long to) {
        marks = 3 * depth < marks.length ? marks : Arrays.copyOf(marks, 6 * depth);
        marks[3 * depth] = size;
        marks[3 * depth + 1] = notes.size;
        marks[3 * depth++ + 2] = rules.size();
        raise(raised, to, DECISION);
    }

    /** The number of events that stay if only so many decisions do. */
    int sizeAt(int kept) {
        return kept < depth ? marks[3 * kept] : size;
    }

    void backUpTo(int kept) {
        if (kept < depth) {
            for (int event = size - 1; event >= marks[3 * kept]; event--) {
                latest[side[event]] = previous[event];
                low[side[event]] = before(event);
            }
            size = marks[3 * kept];
            notes.size = marks[3 * kept + 1];
            rules.subList(marks[3 * kept + 2], rules.size()).clear();
            depth = kept;
        }
    }

    /** At the root: forgets the events, whose facts hold for good. */
    void settle() {
        for (int event = 0; event < size; event++) {
            settled[side[event]] = low[side[event]];
            latest[side[event]] = NO_EVENT;
        }
        size = 0;
        notes.clear();
        rules.clear();
    }

    private long before(int event) {
        return previous[event] == NO_EVENT ? settled[side[event]] : value[previous[event]];
    }

    /** The event that made a fact hold, or {@link #NO_EVENT} if it holds at the root. */
    int eventOf(int of, long least) {
        if (settled[of] >= least) {
            return NO_EVENT;
        }
        int event = latest[of];
        while (previous[event] != NO_EVENT && value[previous[event]] >= least) {
            event = previous[event];
        }
        return event;
    }

    /** A side's least value just before an event. */
    long lowAt(int of, int event) {
        int earlier = latest[of];
        while (earlier >= event) {
            earlier = previous[earlier];
        }
        return earlier == NO_EVENT ? settled[of] : value[earlier];
    }
}
