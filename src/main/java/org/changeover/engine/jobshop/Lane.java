package org.changeover.engine.jobshop;

import java.util.Arrays;
import org.changeover.problem.Plant;
import org.changeover.problem.WorkCalendar;
import org.changeover.run.Term;

/** One machine's variables, by slot, and the constraints that order its operations. */
final class Lane {
    final Resource resource;
    final int size;

    /** The literal for running on this machine, and the operation's start. */
    final int[] present;

    final int[] start;

    /** The literal for both running here, the first somewhere before the second. */
    final int[][] before;

    /** The literal for being neighbours, with the machine's start and end as slot {@code size}. Empty where pairs suffice. */
    final int[][] next;

    private final Plant plant;
    private final Model model;
    private final WorkCalendar clock;
    private final int[] choices;

    Lane(Plant plant, Model model, int machine, int[] taken, int[] startOfOperation, boolean withNeighbours) {
        this.plant = plant;
        this.model = model;
        resource = new Resource(plant, machine);
        size = resource.size;
        choices = resource.choices;
        clock = plant.calendar[machine];
        present = Arrays.stream(choices).map(c -> taken[c]).toArray();
        start = Arrays.stream(choices)
                .map(c -> startOfOperation[plant.operation[c]])
                .toArray();
        before = new int[size][size];
        for (int a = 0; a < size; a++) {
            for (int b = a + 1; b < size; b++) {
                addPair(a, b);
            }
        }
        next = new int[withNeighbours || !resource.pairsSuffice ? size + 1 : 0][size + 1];
        for (int a = 0; a < next.length; a++) {
            addSuccessors(a);
        }
    }

    /** A slot's number in a certificate: its choice, or -1 for the machine's start and end. */
    int choice(int slot) {
        return slot == size ? Plant.NONE : choices[slot];
    }

    int operation(int slot) {
        return plant.operation[choices[slot]];
    }

    private void addPair(int a, int b) {
        Term rule = new Term("order", choices[a], choices[b]);
        before[a][b] = model.flag(new Term("before", choices[a], choices[b]));
        if (present[a] == Model.TRUE && present[b] == Model.TRUE) {
            before[b][a] = before[a][b] ^ 1;
        } else {
            before[b][a] = model.flag(new Term("before", choices[b], choices[a]));
            model.banLiterals(rule, present[a], present[b], before[a][b] ^ 1, before[b][a] ^ 1);
            model.banLiterals(rule, before[a][b], before[b][a]);
            for (int order : new int[] {before[a][b], before[b][a]}) {
                model.banLiterals(rule, order, present[a] ^ 1);
                model.banLiterals(rule, order, present[b] ^ 1);
            }
        }
        edge(before[a][b], start[a], start[b], resource.duration[a] + resource.gap[a][b], rule);
        edge(before[b][a], start[b], start[a], resource.duration[b] + resource.gap[b][a], rule);
        int first = plant.operation[choices[a]];
        int second = plant.operation[choices[b]];
        if (plant.job[first] == plant.job[second]) {
            model.banLiterals(new Term("cycle", 2, first, second), before[b][a]);
        }
    }

    private void addSuccessors(int a) {
        Term rule = new Term("successor", choice(a));
        Facts none = new Facts().add(a == size ? Model.FALSE : present[a]);
        for (int b = 0; b <= size; b++) {
            if (resource.setup[a][b] <= plant.horizon) {
                next[a][b] = model.flag(new Term("next", choice(a), choice(b)));
                none.add(next[a][b] ^ 1);
                if (a < size && b < size) {
                    model.banLiterals(rule, next[a][b], before[a][b] ^ 1);
                    if (resource.setup[a][b] > resource.gap[a][b]) {
                        edge(next[a][b], start[a], start[b], resource.duration[a] + resource.setup[a][b], rule);
                    }
                } else {
                    int only = Math.min(a, b);
                    model.banLiterals(
                            new Term(
                                    a == size ? "predecessor" : "successor",
                                    a == size ? plant.operation[choices[only]] : choices[only]),
                            next[a][b],
                            present[only] ^ 1);
                }
            }
        }
        if (a < size) {
            model.ban(none, rule);
        }
    }

    /** Ties the machine to its start and to the makespan. */
    void addEnds(int makespan) {
        for (int b = 0; b < size; b++) {
            int op = plant.operation[choices[b]];
            Term rule = new Term("machine", op);
            edge(present[b], Model.ZERO, start[b], resource.gap[size][b], rule);
            edge(present[b], start[b], makespan, resource.duration[b] + resource.gap[b][size], rule);
            if (next.length > 0 && next[b][size] != Model.FALSE) {
                edge(
                        next[b][size],
                        start[b],
                        makespan,
                        resource.duration[b] + resource.setup[b][size],
                        new Term("successor", choices[b]));
            }
        }
    }

    private void edge(int guard, int from, int to, long delay, Term rule) {
        model.edges.add(new Model.Edge(
                guard,
                from,
                to,
                delay,
                Model.ZERO,
                Model.ZERO,
                delay > plant.horizon ? WorkCalendar.ALWAYS : clock,
                rule));
    }
}
