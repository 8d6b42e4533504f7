package org.changeover.engine.jobshop;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changeover.problem.Plant;
import org.changeover.run.Term;

/** Finds cycles that no schedule has, and round which bounds would otherwise creep for as long as the horizon leaves room. */
final class Cycles {
    private final Encoding encoding;
    private final Plant plant;
    private final Trail trail;

    Cycles(Encoding encoding, Trail trail) {
        this.encoding = encoding;
        this.trail = trail;
        plant = encoding.plant;
    }

    private record Link(int to, int literal) {}

    /** False if the routes and the known orders form a cycle, even one that takes no time. */
    boolean ordersAreAcyclic() {
        List<List<Link>> links =
                Stream.<List<Link>>generate(ArrayList::new).limit(plant.size).toList();
        for (int op = 0; op < plant.size; op++) {
            int[] waiting = plant.jobNext[op] != Plant.NONE
                    ? new int[] {op + 1}
                    : Arrays.stream(plant.followers[plant.job[op]])
                            .map(j -> plant.firstOfJob[j])
                            .toArray();
            for (int later : waiting) {
                links.get(op).add(new Link(later, Model.TRUE));
            }
        }
        for (Lane lane : encoding.lanes) {
            for (int a = 0; a < lane.size; a++) {
                for (int b = 0; b < lane.size; b++) {
                    if (trail.holds(lane.before[a][b])) {
                        links.get(lane.operation(a)).add(new Link(lane.operation(b), lane.before[a][b]));
                    }
                }
            }
        }
        BitSet entered = new BitSet();
        BitSet left = new BitSet();
        return IntStream.range(0, plant.size).allMatch(op -> visit(op, links, entered, left, new ArrayDeque<>()));
    }

    private boolean visit(int op, List<List<Link>> links, BitSet entered, BitSet left, Deque<Link> path) {
        if (entered.get(op)) {
            return left.get(op) || failOnCycle(op, path);
        }
        entered.set(op);
        for (Link link : links.get(op)) {
            path.push(link);
            if (!visit(link.to, links, entered, left, path)) {
                return false;
            }
            path.pop();
        }
        left.set(op);
        return true;
    }

    private boolean failOnCycle(int op, Deque<Link> path) {
        Facts facts = new Facts();
        Deque<Integer> cycle = new ArrayDeque<>();
        for (Link link : path) {
            if (link.to == op && !cycle.isEmpty()) {
                break;
            }
            cycle.push(link.to);
            facts.add(link.literal);
        }
        cycle.push(cycle.size());
        return trail.fail(
                facts,
                new Term("cycle", cycle.stream().mapToInt(number -> number).toArray()));
    }

    /** False if a recent time was raised by way of itself, along edges that therefore add up to more than nothing. */
    boolean timesAreAcyclic() {
        for (int recent = trail.size - 1; recent >= Math.max(0, trail.size - plant.size); recent--) {
            Map<Integer, Integer> factsAtSide = new HashMap<>();
            Facts facts = new Facts();
            for (int event = recent; event != Trail.NO_EVENT && Trail.kind(trail.reason[event]) == Trail.EDGE; ) {
                Model.Edge edge = encoding.edges.edge(trail.reason[event] >> Trail.KIND_BITS);
                int side = trail.side[event];
                Integer first = factsAtSide.putIfAbsent(side, facts.size);
                if (first != null) {
                    Facts cycle = new Facts();
                    IntStream.range(first, facts.size).forEach(i -> cycle.add(facts.side(i), facts.value(i)));
                    return trail.fail(cycle, Term.NONE);
                }
                if (!edge.clock().isAlways() || (side != edge.to() && side != (edge.from() ^ 1))) {
                    break;
                }
                facts.add(edge.guard())
                        .add(edge.plus(), trail.lowAt(edge.plus(), event))
                        .add(edge.alsoPlus(), trail.lowAt(edge.alsoPlus(), event));
                int source = side == edge.to() ? edge.from() : edge.to() ^ 1;
                event = trail.eventOf(source, trail.lowAt(source, event));
            }
        }
        return true;
    }
}
