package org.changeover.engine.jobshop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.changeover.engine.bound.RouteTimes;
import org.changeover.problem.Costs;
import org.changeover.problem.Plant;
import org.changeover.problem.WorkCalendar;
import org.changeover.run.Term;
import org.jspecify.annotations.Nullable;

/**
 * A plant as variables and constraints. It is exact but for calendars, of which it knows only that work pauses in a break.
 * The search times each complete order with the true rules.
 */
final class Encoding {
    final Plant plant;
    final Model model = new Model();
    final Edges edges;
    final List<Lane> lanes;

    /** By operation. */
    final int[] start;

    /** By choice: the literal for taking it. */
    final int[] taken;

    /** The side whose value, times {@link #weight}, is at least the objective. */
    final int objective;

    final long weight;

    /** By literal: the lane and the two slots that it orders or makes neighbours, the one slot that it brings there, or null. */
    final @Nullable Meaning[] meaning;

    /** By variable: the lanes that care for it as a start. */
    final int[][] lanesOfStart;

    enum Kind {
        PRESENT,
        BEFORE,
        NEXT
    }

    record Meaning(Kind kind, int lane, int first, int second) {}

    /** A time: a side, a delay, and another side. */
    private record Moment(int side, long delay, int plus) {}

    private final int makespan;

    /** By operation: its duration where that depends on the machine, and the setup before it where neighbours matter; else zero. */
    private final int[] length;

    private final int[] setup;
    private final Moment[] end;

    /** A model for a certificate has only the constraints that the checker can follow. */
    Encoding(Plant plant, boolean certifiable) {
        this.plant = plant;
        makespan = model.integer(new Term("makespan"), 0, plant.horizon);
        start = IntStream.range(0, plant.size)
                .map(op -> model.integer(new Term("start", op), 0, plant.horizon))
                .toArray();
        taken = IntStream.range(0, plant.choices)
                .map(c -> plant.choiceCount(plant.operation[c]) == 1 ? Model.TRUE : model.flag(new Term("on", c)))
                .toArray();
        length = IntStream.range(0, plant.size).map(this::addChoices).toArray();
        // An operation has one variable for its setup, so all machines know their neighbours if one that shares work
        // does.
        int[] busy = plant.busyMachines();
        boolean neighbours =
                plant.choices > plant.size && Arrays.stream(busy).anyMatch(m -> !new Resource(plant, m).pairsSuffice);
        lanes = Arrays.stream(busy)
                .mapToObj(m -> new Lane(plant, model, m, taken, start, neighbours))
                .toList();
        setup = IntStream.range(0, plant.size).map(op -> addSetup(op, busy)).toArray();
        lanes.forEach(lane -> lane.addEnds(makespan));
        end = IntStream.range(0, plant.size).mapToObj(this::addEnd).toArray(Moment[]::new);
        IntStream.range(0, plant.size).forEach(this::addRoute);
        if (plant.choices > plant.size) {
            addLoads(certifiable);
        }
        Map<Integer, Long> terms = terms();
        weight = terms.size() == 1 ? terms.values().iterator().next() : 1;
        objective = terms.size() == 1
                ? terms.keySet().iterator().next()
                : model.integer(Term.NONE, 0, plant.worstObjective());
        if (terms.size() != 1) {
            terms.put(objective ^ 1, 1L);
            addSum(terms, 0, Term.NONE);
        }
        edges = new Edges(model);
        meaning = new Meaning[model.sides()];
        lanesOfStart = new int[plant.size + 2][0];
        for (int op = 0; op < plant.size; op++) {
            lanesOfStart[start[op] >> 1] = IntStream.range(plant.firstChoice[op], plant.firstChoice[op + 1])
                    .map(c -> Arrays.binarySearch(busy, plant.machine[c]))
                    .toArray();
        }
        IntStream.range(0, lanes.size()).forEach(this::explainLiterals);
    }

    private void explainLiterals(int index) {
        Lane lane = lanes.get(index);
        for (int a = 0; a <= lane.size; a++) {
            for (int b = 0; b <= lane.size; b++) {
                if (a < lane.size && b < lane.size) {
                    meaning[a == b ? lane.present[a] : lane.before[a][b]] =
                            new Meaning(a == b ? Kind.PRESENT : Kind.BEFORE, index, a, b);
                }
                if (lane.next.length > 0) {
                    meaning[lane.next[a][b]] = new Meaning(Kind.NEXT, index, a, b);
                }
            }
        }
    }

    private int addChoices(int op) {
        if (plant.choiceCount(op) == 1) {
            return Model.ZERO;
        }
        Term rule = new Term("machine", op);
        NavigableMap<Long, List<Integer>> byDuration = new TreeMap<>();
        for (int c = plant.firstChoice[op]; c < plant.firstChoice[op + 1]; c++) {
            List<Integer> alike = byDuration.computeIfAbsent(plant.duration[c], duration -> new ArrayList<>());
            for (int other : alike) {
                model.banLiterals(rule, other, taken[c]);
            }
            alike.add(taken[c]);
        }
        int variable = model.integer(new Term("length", op), byDuration.firstKey(), byDuration.lastKey());
        model.select(variable, byDuration, rule);
        return variable;
    }

    private int addSetup(int op, int[] busy) {
        NavigableMap<Long, List<Integer>> bySetup = new TreeMap<>();
        for (int c = plant.firstChoice[op]; c < plant.firstChoice[op + 1]; c++) {
            Lane lane = lanes.get(Arrays.binarySearch(busy, plant.machine[c]));
            if (lane.next.length == 0) {
                return Model.ZERO;
            }
            for (int from = 0; from <= lane.size; from++) {
                if (lane.next[from][plant.slot[c]] != Model.FALSE) {
                    bySetup.computeIfAbsent(lane.resource.setup[from][plant.slot[c]], time -> new ArrayList<>())
                            .add(lane.next[from][plant.slot[c]]);
                }
            }
        }
        Term rule = new Term("predecessor", op);
        if (bySetup.isEmpty()) {
            model.banLiterals(rule);
            return Model.ZERO;
        }
        int variable = model.integer(new Term("setup", op), 0, bySetup.lastKey());
        model.ban(new Facts().add(variable ^ 1, 1 - bySetup.firstKey()), rule);
        model.select(variable, bySetup, rule);
        return variable;
    }

    private Moment addEnd(int op) {
        Moment plain =
                new Moment(start[op], length[op] == Model.ZERO ? plant.duration[plant.firstChoice[op]] : 0, length[op]);
        if (!plant.hasBreaks) {
            return plain;
        }
        int variable = model.integer(Term.NONE, 0, plant.horizon);
        follow(variable, plain, 0, Model.ZERO, Term.NONE);
        for (int c = plant.firstChoice[op]; c < plant.firstChoice[op + 1]; c++) {
            model.edges.add(new Model.Edge(
                    taken[c],
                    start[op],
                    variable,
                    plant.duration[c],
                    Model.ZERO,
                    Model.ZERO,
                    plant.calendar[plant.machine[c]],
                    Term.NONE));
        }
        return new Moment(variable, 0, Model.ZERO);
    }

    private void follow(int side, Moment moment, long wait, int plus, Term rule) {
        followIf(Model.TRUE, side, moment, wait, plus, rule);
    }

    private void followIf(int guard, int side, Moment moment, long wait, int plus, Term rule) {
        model.edges.add(new Model.Edge(
                guard, moment.side, side, moment.delay + wait, moment.plus, plus, WorkCalendar.ALWAYS, rule));
    }

    private void addRoute(int op) {
        Term own = new Term("machine", op);
        Moment origin = new Moment(Model.ZERO, 0, Model.ZERO);
        int attached = plant.attached ? setup[op] : Model.ZERO;
        follow(start[op], origin, plant.release[op], attached, own);
        follow(start[op], origin, 0, setup[op], own);
        follow(makespan, end[op], 0, Model.ZERO, own);
        int job = plant.job[op];
        if (plant.jobPrevious[op] != Plant.NONE) {
            follow(start[op], end[op - 1], plant.minWait[op], attached, new Term("route", op - 1, op));
        } else {
            Arrays.stream(plant.after[job])
                    .map(plant::lastOfJob)
                    .forEach(last -> follow(start[op], end[last], 0, attached, new Term("route", last, op)));
        }
        if (plant.jobNext[op] == Plant.NONE && plant.deadline[job] != Plant.UNLIMITED) {
            follow(Model.ZERO, end[op], -plant.deadline[job], Model.ZERO, own);
        }
        if (plant.pin[op] != Plant.NONE) {
            follow(start[op], origin, plant.pin[op], Model.ZERO, own);
            follow(Model.ZERO, new Moment(start[op], 0, Model.ZERO), -plant.pin[op], Model.ZERO, own);
        }
        if (plant.maxWait[op] != Plant.UNLIMITED && !plant.hasBreaks) {
            Moment earlier = end[op - 1];
            follow(
                    earlier.side,
                    new Moment(start[op], -earlier.delay, earlier.plus == Model.ZERO ? Model.ZERO : earlier.plus ^ 1),
                    -plant.maxWait[op],
                    Model.ZERO,
                    Term.NONE);
        }
    }

    /** Each machine's work fits in the makespan, between the least head and tail, and so does all work on all machines. */
    private void addLoads(boolean certifiable) {
        RouteTimes times = new RouteTimes(plant);
        long[] idle = new long[plant.machines];
        for (Lane lane : lanes) {
            Map<Integer, Long> load = new LinkedHashMap<>();
            long fixed = 0;
            long head = plant.horizon;
            long tail = plant.horizon;
            for (int c : lane.resource.choices) {
                head = Math.min(head, times.earliestStart[plant.operation[c]]);
                tail = Math.min(tail, times.tail[plant.operation[c]]);
                fixed += taken[c] == Model.TRUE ? plant.duration[c] : 0;
                addTerm(load, taken[c], plant.duration[c]);
            }
            load.put(makespan ^ 1, 1L);
            // This holds on an idle machine too, since no operation's head and tail together pass the makespan.
            boolean hasEnds = !certifiable && !times.impossible;
            int machine = plant.machine[lane.choice(0)];
            idle[machine] = hasEnds ? head + tail : 0;
            addSum(load, -fixed - idle[machine], new Term("load", machine));
        }
        if (!certifiable
                && plant.costs.makespan > 0
                && (double) plant.horizon * (plant.choices + plant.machines) * MachineWeights.HEAVIEST < 0x1p60) {
            addWeightedLoads(idle);
        }
        Map<Integer, Long> work = new LinkedHashMap<>();
        Arrays.stream(length).forEach(side -> addTerm(work, side, 1));
        work.put(makespan ^ 1, (long) lanes.size());
        long fixed = IntStream.range(0, plant.size)
                .filter(op -> length[op] == Model.ZERO)
                .mapToLong(op -> plant.duration[plant.firstChoice[op]])
                .sum();
        addSum(work, -fixed, new Term("work"));
    }

    /** The machines' loads, weighted and added up. An operation counts its cheapest choice, and what the one that it takes adds. */
    private void addWeightedLoads(long[] idle) {
        long[] weights = MachineWeights.of(plant, idle);
        Map<Integer, Long> extra = new LinkedHashMap<>();
        long least = IntStream.range(0, plant.machines)
                .mapToLong(m -> weights[m] * idle[m])
                .sum();
        IntToLongFunction cost = c -> weights[plant.machine[c]] * plant.duration[c];
        for (int op = 0; op < plant.size; op++) {
            long cheapest = IntStream.range(plant.firstChoice[op], plant.firstChoice[op + 1])
                    .mapToLong(cost)
                    .min()
                    .orElseThrow();
            least += cheapest;
            IntStream.range(plant.firstChoice[op], plant.firstChoice[op + 1])
                    .forEach(c -> addTerm(extra, taken[c], cost.applyAsLong(c) - cheapest));
        }
        extra.put(makespan ^ 1, Arrays.stream(weights).sum());
        addSum(extra, -least, Term.NONE);
    }

    private void addSum(Map<Integer, Long> terms, long limit, Term rule) {
        model.sums.add(new Model.Sum(List.copyOf(terms.keySet()), List.copyOf(terms.values()), limit, rule));
    }

    private static void addTerm(Map<Integer, Long> terms, int side, long factor) {
        if (factor > 0 && side > Model.TRUE) {
            terms.merge(side, factor, Long::sum);
        }
    }

    private Map<Integer, Long> terms() {
        Costs costs = plant.costs;
        Map<Integer, Long> terms = new LinkedHashMap<>();
        addTerm(terms, makespan, costs.makespan);
        long latest = IntStream.range(0, plant.jobs)
                .mapToLong(j -> costs.tardinessOf(j, plant.horizon))
                .max()
                .orElseThrow();
        int maxTardiness = costs.maxTardiness == 0 ? Model.ZERO : model.integer(Term.NONE, 0, latest);
        addTerm(terms, maxTardiness, costs.maxTardiness);
        for (int j = 0; j < plant.jobs; j++) {
            Moment done = end[plant.lastOfJob(j)];
            if (costs.maxTardiness > 0 && costs.hasDue[j]) {
                follow(maxTardiness, done, -costs.due[j], Model.ZERO, Term.NONE);
            }
            addExcess(terms, done, costs.due[j], costs.tardiness[j]);
            addExcess(terms, done, costs.flowFrom[j], costs.flow[j]);
            if (costs.late[j] > 0) {
                int late = model.flag(Term.NONE);
                followIf(late ^ 1, Model.ZERO, done, -costs.due[j], Model.ZERO, Term.NONE);
                addTerm(terms, late, costs.late[j]);
            }
        }
        Arrays.stream(setup).forEach(side -> addTerm(terms, side, costs.setupTime));
        for (Lane lane : lanes) {
            for (int slot = 0; slot < lane.next.length - 1; slot++) {
                addTerm(
                        terms,
                        lane.next[slot][lane.size],
                        lane.next[slot][lane.size] == Model.FALSE
                                ? 0
                                : costs.setupTime * lane.resource.setup[slot][lane.size]);
            }
        }
        return terms;
    }

    /** A term for the time by which a moment passes a date. */
    private void addExcess(Map<Integer, Long> terms, Moment moment, long date, long factor) {
        if (factor > 0) {
            int excess = model.integer(Term.NONE, 0, Math.max(0, plant.horizon - date));
            follow(excess, moment, -date, Model.ZERO, Term.NONE);
            addTerm(terms, excess, factor);
        }
    }
}
