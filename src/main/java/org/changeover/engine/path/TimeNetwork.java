package org.changeover.engine.path;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.changeover.problem.Plant;
import org.changeover.problem.WorkCalendar;
import org.jspecify.annotations.Nullable;

/**
 * A stage as a network: a node for each choice and each time at which it can end, one machine after the other.
 *
 * <p>Time is cut into cells. With cells longer than a unit, each end is rounded down and costs the least that it can within
 * its cell. That only makes ends earlier and cheaper, so every schedule still has a path that costs no more.
 */
final class TimeNetwork {
    private final Stage stage;
    private final Plant plant;
    private final long width;

    /** What is added to an end before it is rounded down. */
    private final long bias;

    private final Stage.Idling idling;

    /** Whether two neighbours can trade places without any effect on the others. */
    private final boolean swapsFreely;

    private final boolean plain;
    private final List<Lane> lanes;

    /** The bias is 0 for a network that gives bounds. Half a cell makes one that only resembles the stage, but more closely. */
    TimeNetwork(Stage stage, long width, long bias) {
        plain = stage.plain;
        this.stage = stage;
        this.width = width;
        this.bias = bias;
        plant = stage.plant;
        idling = (width > 1 || plain) && bias == 0 && stage.idling() != Stage.Idling.NEVER
                ? Stage.Idling.ANYWHERE
                : stage.idling();
        swapsFreely = !plain
                && (width == 1 || bias > 0)
                && idling != Stage.Idling.ANYWHERE
                && stage.isUnconstrained()
                && Arrays.stream(stage.machines).allMatch(m -> plant.setups.areFree(plant.onMachine[m]));
        lanes = Arrays.stream(stage.machines).mapToObj(Lane::new).toList();
    }

    /** At most so many arcs, unless jobs are shorter than a cell. */
    double arcs() {
        return lanes.stream().mapToDouble(Lane::arcs).sum();
    }

    private double keys() {
        return lanes.stream().mapToDouble(Lane::keys).sum() + 1;
    }

    private double nodes() {
        return lanes.stream().mapToDouble(Lane::nodes).sum();
    }

    private boolean hasArcCosts() {
        return stage.setupWeight > 0 || stage.doneWeight > 0;
    }

    /** With the labels, and a second copy while arcs are dropped. */
    double bytes() {
        return arcs() * (hasArcCosts() ? 20 : 7) + 100 * nodes() + 4 * keys();
    }

    /** Null if it was stopped, since half a network would bound nothing. */
    @Nullable
    Network build(BooleanSupplier stopped) {
        Network.Builder network = new Network.Builder(
                stage.operations.length,
                idling == Stage.Idling.NEVER && !swapsFreely,
                hasArcCosts(),
                (int) nodes(),
                (int) arcs());
        // Until a node is added, its entry only says whether an arc leads to it.
        int[] nodeOfKey = new int[(int) keys()];
        int firstKey = 0;
        for (Lane lane : lanes) {
            if (!lane.addTo(network, nodeOfKey, firstKey, stopped)) {
                return null;
            }
            firstKey += (int) lane.keys();
        }
        nodeOfKey[firstKey] = network.addFiller();
        return network.build(nodeOfKey);
    }

    /** One machine. A key is made of a cell, a level and a column: a slot, the machine's start, or idle time after either. */
    private final class Lane {
        private final int[] choices;
        private final int[] index;
        private final int start;
        private final int columns;
        private final long cells;

        /** A step that stays in its cell goes up a level, so that the network has no cycle. */
        private final int levels;

        /** By slot, and last for the start: the slots that may follow. */
        private final int[][] successors;

        private final WorkCalendar hours;

        Lane(int machine) {
            choices = plant.onMachine[machine];
            hours = plant.calendar[machine];
            index = Arrays.stream(choices).map(stage::indexOf).toArray();
            start = choices.length;
            columns = (start + 1) * (idling == Stage.Idling.ANYWHERE ? 2 : 1);
            cells = Math.max(
                                    0,
                                    Arrays.stream(index)
                                            .mapToLong(i -> stage.latestEnd[i] + bias)
                                            .max()
                                            .orElseThrow())
                            / width
                    + 1;
            BitSet[] later = forcedOrder(true);
            BitSet[] earlier = forcedOrder(false);
            successors = new int[start + 1][];
            Arrays.setAll(
                    successors,
                    from -> IntStream.range(0, start)
                            .filter(to -> to != from
                                    && setup(from, to) != Plant.FORBIDDEN
                                    && !later[from].intersects(earlier[to])
                                    && !earlier[from].get(to))
                            .toArray());
            levels = 1
                    + (int) IntStream.range(0, start)
                            .filter(to -> IntStream.range(0, start)
                                    .anyMatch(from -> from != to
                                            && setup(from, to) != Plant.FORBIDDEN
                                            && setup(from, to) + plant.duration[choices[to]] + bias < width))
                            .count();
        }

        private long setup(int from, int to) {
            return plant.setup(from == start ? Plant.NONE : choices[from], choices[to]);
        }

        /** By slot: the slots that must be on this machine, and whose windows put them on one side of it. */
        private BitSet[] forcedOrder(boolean later) {
            BitSet[] forced = new BitSet[start + 1];
            for (int slot = 0; slot <= start; slot++) {
                forced[slot] = new BitSet();
                for (int other = 0; other < start; other++) {
                    if (!plain
                            && other != slot
                            && plant.choiceCount(plant.operation[choices[other]]) == 1
                            && (slot == start
                                    ? later
                                    : later ? cannotPrecede(other, slot) : cannotPrecede(slot, other))) {
                        forced[slot].set(other);
                    }
                }
            }
            return forced;
        }

        private boolean cannotPrecede(int one, int other) {
            return stage.earliestEnd[index[one]] + plant.duration[choices[other]] > stage.latestEnd[index[other]];
        }

        double keys() {
            return (double) cells * levels * columns;
        }

        double nodes() {
            double idle = idling == Stage.Idling.ANYWHERE ? start + 1 : idling == Stage.Idling.AT_START ? 1 : 0;
            return 2
                    + idle * cells
                    + Arrays.stream(index)
                            .mapToDouble(i ->
                                    Math.max(0, stage.latestEnd[i] - stage.earliestEnd[i] + width) / (double) width)
                            .sum();
        }

        double arcs() {
            double arcs = start + 2 * nodes();
            for (int from = 0; from < start; from++) {
                long first = stage.earliestEnd[index[from]];

                for (int to : successors[from]) {
                    long last = stage.latestEnd[index[to]] - setup(from, to) - plant.duration[choices[to]];
                    arcs += Math.max(0, Math.min(last, stage.latestEnd[index[from]]) - first + width)
                            / (double) width
                            * (swapsFreely ? 0.51 : 1);
                    arcs += idling == Stage.Idling.ANYWHERE ? Math.max(0, last - first) / (double) width : 0;
                }
            }
            return arcs + (idling == Stage.Idling.NEVER ? 0 : (start + 1.0) * cells);
        }

        boolean addTo(Network.Builder network, int[] nodeOfKey, int firstKey, BooleanSupplier stopped) {
            int nextLane = firstKey + (int) keys();
            nodeOfKey[firstKey] = network.addFiller();
            network.addArc(nextLane, 0);
            addSteps(network, nodeOfKey, firstKey, start, 0, 0, false);
            for (long cell = 0; cell < cells; cell++) {
                if (stopped.getAsBoolean()) {
                    return false;
                }
                for (int level = 0; level < levels; level++) {
                    for (int column = 0; column < columns; column++) {
                        int key = firstKey + key(cell, level, column);
                        if (key > firstKey && nodeOfKey[key] != 0) {
                            int slot = slotOf(column);
                            boolean idle = column > start || slot == start;
                            long time = cell * width;
                            nodeOfKey[key] = idle
                                    ? network.addFiller()
                                    : network.addNode(
                                            index[slot],
                                            choices[slot],
                                            time,
                                            stage.leastCost(index[slot], time, time + (bias > 0 ? 0 : width - 1)));
                            addSteps(network, nodeOfKey, firstKey, slot, cell, level, idle);
                            if (!idle) {
                                addFinish(network, slot, time, nextLane);
                            }
                        }
                    }
                }
            }
            return true;
        }

        private int key(long cell, int level, int column) {
            return (int) ((cell * levels + level) * columns + column);
        }

        /** The start has column 0, and the slots follow. */
        private int columnOf(int slot) {
            return slot == start ? 0 : slot + 1;
        }

        private int slotOf(int column) {
            return column % (start + 1) == 0 ? start : column % (start + 1) - 1;
        }

        private void addFinish(Network.Builder network, int slot, long time, int nextLane) {
            long removal = plant.setups.removal[choices[slot]];
            if (removal != Plant.FORBIDDEN && hours.after(time, removal) <= stage.doneBy) {
                network.addArc(nextLane, stage.setupWeight * removal + stage.doneWeight * hours.after(time, removal));
            }
        }

        private void addSteps(
                Network.Builder network, int[] nodeOfKey, int firstKey, int from, long cell, int level, boolean idle) {
            long free = cell * width;
            for (int to : successors[from]) {
                long setup = setup(from, to);
                long end = earliestEnd(to, free, setup);
                // A job that waits for nothing could run earlier at no cost, unless it is early.
                boolean waitsInVain = idle
                        && !plain
                        && width == 1
                        && idling == Stage.Idling.ANYWHERE
                        && !(stage.gainsByWaiting(index[to]) && end <= stage.due(index[to]));
                if (end > stage.latestEnd[index[to]]
                        || waitsInVain
                        || (swapsFreely && from != start && isBetterSwapped(from, to, free, end))) {
                    continue;
                }
                long endCell = width == 1 ? end : (end + bias) / width;
                int endLevel = endCell > cell || from == start ? 0 : level + 1;
                if (endLevel < levels) {
                    int key = firstKey + key(endCell, endLevel, columnOf(to));
                    nodeOfKey[key] = 1;
                    network.addArc(key, stage.setupWeight * setup);
                }
            }
            if (cell + 1 < cells
                    && (idling == Stage.Idling.ANYWHERE
                            || (idling == Stage.Idling.AT_START && from == start && free < stage.due(0)))) {
                int key = firstKey + key(cell + 1, 0, from == start ? 0 : start + 1 + columnOf(from));
                nodeOfKey[key] = 1;
                network.addArc(key, 0);
            }
        }

        private long earliestEnd(int slot, long free, long setup) {
            int choice = choices[slot];
            long begin = plant.earliestStart(choice, stage.ready[index[slot]], free, setup);
            long pin = plant.pin[plant.operation[choice]];
            if (pin != Plant.NONE) {
                begin = begin <= pin && plant.allowedStart(choice, pin) == pin ? pin : WorkCalendar.NEVER;
            }
            return begin == WorkCalendar.NEVER ? begin : hours.after(begin, plant.duration[choice]);
        }

        /** Of the best schedules, the first in the order of the slots has no two neighbours that could swap at no cost. */
        private boolean isBetterSwapped(int first, int second, long middle, long end) {
            long swappedMiddle = end - plant.duration[choices[first]];
            long gain = stage.cost(index[first], middle)
                    + stage.cost(index[second], end)
                    - stage.cost(index[second], swappedMiddle)
                    - stage.cost(index[first], end);
            return gain > 0 || (gain == 0 && second < first);
        }
    }
}
