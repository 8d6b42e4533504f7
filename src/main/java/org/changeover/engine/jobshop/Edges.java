package org.changeover.engine.jobshop;

import java.util.stream.IntStream;

/** Passes bounds along the model's edges, and rules out each guard whose edge no longer fits. All threads share it. */
final class Edges {
    private final Model.Edge[] edges;

    /** By side: for each plain edge that its rise tightens, the guard, the opposite side and the reason; and the delay. */
    private final int[][] plain;

    private final long[][] delays;

    /** By side: the other edges that it tightens or guards. */
    private final int[][] others;

    Edges(Model model) {
        edges = model.edges.toArray(Model.Edge[]::new);
        int[] plainCount = new int[model.sides()];
        int[] otherCount = new int[model.sides()];
        plain = new int[model.sides()][];
        delays = new long[model.sides()][];
        others = new int[model.sides()][];
        index(plainCount, otherCount, false);
        int[] noInts = {};
        long[] noLongs = {};
        for (int side = 0; side < model.sides(); side++) {
            plain[side] = plainCount[side] == 0 ? noInts : new int[3 * plainCount[side]];
            delays[side] = plainCount[side] == 0 ? noLongs : new long[plainCount[side]];
            others[side] = otherCount[side] == 0 ? noInts : new int[otherCount[side]];
        }
        index(new int[model.sides()], new int[model.sides()], true);
    }

    private void index(int[] plainCount, int[] otherCount, boolean fills) {
        for (int id = 0; id < edges.length; id++) {
            Model.Edge edge = edges[id];
            int[] ends = {edge.from(), edge.to() ^ 1};
            for (int end = 0; end < 2 && edge.isPlain(); end++) {
                int at = plainCount[ends[end]]++;
                if (fills) {
                    plain[ends[end]][3 * at] = edge.guard();
                    plain[ends[end]][3 * at + 1] = ends[1 - end];
                    plain[ends[end]][3 * at + 2] = Trail.reason(Trail.EDGE, id);
                    delays[ends[end]][at] = edge.delay();
                }
            }
            for (int side : edge.isPlain()
                    ? new int[] {edge.guard()}
                    : new int[] {edge.guard(), ends[0], ends[1], edge.plus(), edge.alsoPlus()}) {
                if (side > Model.TRUE) {
                    int at = otherCount[side]++;
                    if (fills) {
                        others[side][at] = id;
                    }
                }
            }
        }
    }

    boolean applyAll(Trail trail) {
        return IntStream.range(0, edges.length).allMatch(id -> apply(trail, id));
    }

    /** False at a contradiction. */
    boolean onRaise(Trail trail, int side) {
        long[] low = trail.low;
        long own = low[side];
        int[] links = plain[side];
        long[] delay = delays[side];
        trail.work += delay.length + 3L * others[side].length;
        for (int i = 0; i < delay.length; i++) {
            int guard = links[3 * i];
            int opposite = links[3 * i + 1];
            long reach = own + delay[i];
            // The far end's earliest time if the guard holds, its latest if that is open, and out of reach if not:
            // without a branch.
            long holds = low[guard] + (guard & 1);
            long refuted = low[guard ^ 1] + (~guard & 1);
            if (reach > (2 * holds - 1) * low[opposite ^ (int) holds] + (refuted << 62)
                    && !(holds > 0
                            ? trail.raise(opposite ^ 1, reach, links[3 * i + 2])
                            : trail.set(guard ^ 1, links[3 * i + 2]))) {
                return false;
            }
        }
        for (int id : others[side]) {
            if (!apply(trail, id)) {
                return false;
            }
        }
        return true;
    }

    private boolean apply(Trail trail, int id) {
        Model.Edge edge = edges[id];
        if (trail.holds(edge.guard() ^ 1)) {
            return true;
        }
        int why = Trail.reason(Trail.EDGE, id);
        long[] low = trail.low;
        long span = edge.delay() + low[edge.plus()] + low[edge.alsoPlus()];
        long reach = edge.clock().after(low[edge.from()], span);
        long slack = trail.high(edge.to()) - reach;
        if (!trail.holds(edge.guard())) {
            return slack >= 0 || trail.set(edge.guard() ^ 1, why);
        }
        return trail.raise(edge.to(), reach, why)
                && trail.raise(edge.from() ^ 1, -edge.clock().before(trail.high(edge.to()), span), why)
                && (!edge.clock().isAlways()
                        || (trail.raise(edge.plus() ^ 1, -low[edge.plus()] - slack, why)
                                && trail.raise(edge.alsoPlus() ^ 1, -low[edge.alsoPlus()] - slack, why)));
    }

    Model.Edge edge(int id) {
        return edges[id];
    }

    /** Adds the facts from which an edge raised a side to a value at an event. They give up what is not needed. */
    void explain(Trail trail, int id, int raised, long needed, int event, Facts into) {
        Model.Edge edge = edges[id];
        long sum = edge.delay();
        if ((edge.guard() ^ 1) != raised || edge.guard() == Model.TRUE) {
            into.add(edge.guard());
        }
        int first = into.size;
        boolean found = edge.guard() != Model.TRUE && (edge.guard() ^ 1) == raised;
        for (int i = 0; i < 4; i++) {
            int side = i == 0 ? edge.from() : i == 1 ? edge.to() ^ 1 : i == 2 ? edge.plus() : edge.alsoPlus();
            if (!found && (side ^ 1) == raised) {
                found = true;
                sum += 1 - needed;
            } else if (side > Model.TRUE) {
                long value = trail.lowAt(side, event);
                into.add(side, value);
                sum += value;
            }
        }
        long spare = edge.clock().isAlways() ? sum - 1 : 0;
        for (int i = first; i < into.size && spare > 0; i++) {
            long given = Math.min(spare, into.value(i) - trail.settled[into.side(i)]);
            into.pairs[2 * i + 1] -= given;
            spare -= given;
        }
    }
}
