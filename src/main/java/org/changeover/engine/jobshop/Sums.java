package org.changeover.engine.jobshop;

import java.util.Arrays;
import java.util.List;

/** Keeps the model's weighted sums within their limits: no term may rise by more than the others leave. */
final class Sums {
    private final Trail trail;
    private final int[][] sides;
    private final long[][] weights;

    /** By side: the sums that it is in. */
    private final int[][] uses;

    private final WorkQueue changed;

    Sums(Trail trail) {
        this.trail = trail;
        List<Model.Sum> sums = trail.model.sums;
        sides = sums.stream()
                .map(sum -> sum.sides().stream().mapToInt(side -> side).toArray())
                .toArray(int[][]::new);
        weights = sums.stream()
                .map(sum -> sum.weights().stream().mapToLong(weight -> weight).toArray())
                .toArray(long[][]::new);
        uses = new int[trail.model.sides()][];
        Arrays.fill(uses, new int[0]);
        changed = new WorkQueue(sides.length + 1);
        for (int id = 0; id < sides.length; id++) {
            changed.add(id);
            for (int side : sides[id]) {
                uses[side] = Arrays.copyOf(uses[side], uses[side].length + 1);
                uses[side][uses[side].length - 1] = id;
            }
        }
    }

    void onRaise(int side) {
        for (int id : uses[side]) {
            changed.add(id);
        }
    }

    boolean isIdle() {
        return changed.isEmpty();
    }

    void clear() {
        changed.clear();
    }

    /** False at a contradiction. */
    boolean applyNext() {
        int id = changed.take();
        long slack = trail.model.sums.get(id).limit();
        for (int i = 0; i < sides[id].length; i++) {
            slack -= weights[id][i] * trail.low[sides[id][i]];
        }
        trail.work += 2L * sides[id].length;
        int why = Trail.reason(Trail.SUM, id);
        if (slack < 0) {
            return trail.set(Model.FALSE, why);
        }
        for (int i = 0; i < sides[id].length; i++) {
            int side = sides[id][i];
            if (weights[id][i] * (trail.high(side) - trail.low[side]) > slack) {
                trail.raise(side ^ 1, -trail.low[side] - slack / weights[id][i], why);
            }
        }
        return true;
    }

    /** Adds the facts from which a sum raised a side to a value at an event, without those that it can spare. */
    void explain(int id, int raised, long needed, int event, Facts into) {
        long spare = -trail.model.sums.get(id).limit() - 1;
        for (int i = 0; i < sides[id].length; i++) {
            spare += weights[id][i] * ((sides[id][i] ^ 1) == raised ? 1 - needed : trail.lowAt(sides[id][i], event));
        }
        for (int i = 0; i < sides[id].length; i++) {
            int side = sides[id][i];
            long value = trail.lowAt(side, event);
            long gain = weights[id][i] * (value - trail.settled[side]);
            if ((side ^ 1) != raised && gain > spare) {
                into.add(side, value);
            } else if ((side ^ 1) != raised) {
                spare -= gain;
            }
        }
    }
}
