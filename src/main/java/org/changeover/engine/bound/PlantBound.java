package org.changeover.engine.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.changeover.problem.Costs;
import org.changeover.problem.Orders;
import org.changeover.problem.Plant;
import org.changeover.problem.WorkCalendar;
import org.changeover.timing.MinHeap;

/**
 * A quick lower bound for any plant, from the routes and from the load on each group of machines. Each term of the
 * objective is bounded alone, so their weighted sum is a bound too.
 */
public final class PlantBound {
    /** The name under which a result credits this bound. */
    public static final String NAME = LoadBound.NAME;

    private static final int MOST_GROUPS = 40;

    private final Plant plant;
    private final RouteTimes times;

    /** By choice: the least setup from another operation, or the initial one where no other can precede it. */
    private final long[] leastSetup;

    private PlantBound(Plant plant, RouteTimes times) {
        this.plant = plant;
        this.times = times;
        leastSetup = new long[plant.choices];
        for (int[] lane : plant.onMachine) {
            int[][] families = plant.setups.byFamily(lane);
            for (int[] family : families) {
                long least = Long.MAX_VALUE;
                for (int[] from : families) {
                    long setup = plant.setups.between(from[0], family[0]);
                    if (setup != Plant.FORBIDDEN && (from[0] != family[0] || family.length > 1)) {
                        least = Math.min(least, setup);
                    }
                }
                for (int c : family) {
                    leastSetup[c] = least == Long.MAX_VALUE ? Math.max(0, plant.setups.initial[c]) : least;
                }
            }
        }
    }

    /** The bound; {@link Long#MAX_VALUE} where there is plainly no schedule. */
    public static long of(Plant plant) {
        RouteTimes times = new RouteTimes(plant);
        if (times.impossible || Arrays.stream(plant.busyMachines()).anyMatch(m -> isOverloaded(plant, times, m))) {
            return Long.MAX_VALUE;
        }
        Costs costs = plant.costs;
        long bound = 0;
        long maxTardiness = 0;
        for (int j = 0; j < plant.jobs; j++) {
            long end = times.earliestEnd[plant.lastOfJob(j)];
            bound += costs.leastOfJob(j, end);
            maxTardiness = Math.max(maxTardiness, costs.tardinessOf(j, end));
        }
        bound += costs.maxTardiness * maxTardiness;
        if (costs.makespan == 0 && costs.setupTime == 0) {
            return bound;
        }
        PlantBound loads = new PlantBound(plant, times);
        long setupTime = costs.setupTime == 0
                ? 0
                : loads.leastLoad(IntStream.range(0, plant.size).toArray(), false);
        return bound + costs.setupTime * setupTime + (costs.makespan == 0 ? 0 : costs.makespan * loads.makespan());
    }

    /**
     * Whether the operations that need a machine miss their windows even if they may be interrupted and need no setups.
     * For those, always running the one that must end first is best (Jackson's rule).
     */
    private static boolean isOverloaded(Plant plant, RouteTimes times, int machine) {
        WorkCalendar hours = plant.calendar[machine];
        int[] needed = Orders.sortedBy(
                Arrays.stream(plant.onMachine[machine])
                        .filter(c -> plant.choiceCount(plant.operation[c]) == 1
                                && times.latestEnd[plant.operation[c]] < plant.horizon)
                        .toArray(),
                c -> times.earliestStart[plant.operation[c]]);
        long[] left = Arrays.stream(needed).mapToLong(c -> plant.duration[c]).toArray();
        MinHeap open = new MinHeap(needed.length);
        long now = 0;
        for (int next = 0; next <= needed.length; next++) {
            long arrival = next == needed.length
                    ? Long.MAX_VALUE
                    : hours.workBefore(times.earliestStart[plant.operation[needed[next]]]);
            while (!open.isEmpty() && now < arrival) {
                long worked = Math.min(left[open.top()], arrival - now);
                now += worked;
                left[open.top()] -= worked;
                if (now > open.topKey()) {
                    return true;
                }
                if (left[open.top()] == 0) {
                    open.pop();
                }
            }
            if (next < needed.length && left[next] > 0) {
                open.add(hours.workBefore(times.latestEnd[plant.operation[needed[next]]]), next);
            }
            now = arrival;
        }
        return false;
    }

    private long makespan() {
        long bound = Arrays.stream(times.earliestEnd).max().orElseThrow();
        BitSet[] machinesOf = new BitSet[plant.size];
        Map<BitSet, Integer> uses = new LinkedHashMap<>();
        for (int op = 0; op < plant.size; op++) {
            machinesOf[op] = new BitSet();
            Arrays.stream(plant.machine, plant.firstChoice[op], plant.firstChoice[op + 1])
                    .forEach(machinesOf[op]::set);
            uses.merge(machinesOf[op], 1, Integer::sum);
        }
        List<BitSet> groups = new ArrayList<>(uses.keySet());
        groups.sort(Comparator.comparingDouble(group -> -uses.getOrDefault(group, 0) / Math.sqrt(group.cardinality())));
        groups.subList(Math.min(groups.size(), MOST_GROUPS), groups.size()).clear();
        BitSet all = new BitSet();
        Arrays.stream(plant.busyMachines()).forEach(all::set);
        groups.add(all);
        for (BitSet group : groups) {
            int[] within = IntStream.range(0, plant.size)
                    .filter(op -> Arrays.stream(plant.machine, plant.firstChoice[op], plant.firstChoice[op + 1])
                            .allMatch(group::get))
                    .toArray();
            bound = Math.max(bound, groupBound(group, within));
        }
        return bound;
    }

    /** Some machine of the group does at least an even share of the work that cannot leave it. */
    private long groupBound(BitSet group, int[] operations) {
        long head = Arrays.stream(operations)
                .mapToLong(op -> times.earliestStart[op])
                .min()
                .orElseThrow();
        long tail =
                Arrays.stream(operations).mapToLong(op -> times.tail[op]).min().orElseThrow();
        int machines = group.cardinality();
        // A setup may run before the first head, so only the count from time 0 includes them.
        long withSetups = (leastLoad(operations, true) + machines - 1) / machines;
        long work = 0;
        for (int op : operations) {
            work += Arrays.stream(plant.duration, plant.firstChoice[op], plant.firstChoice[op + 1])
                    .min()
                    .orElseThrow();
        }
        long share = (work + machines - 1) / machines;
        long fromZero = group.stream()
                .mapToLong(m -> plant.calendar[m].after(0, withSetups))
                .min()
                .orElseThrow();
        long fromHead = group.stream()
                .mapToLong(m -> plant.calendar[m].after(head, share))
                .min()
                .orElseThrow();
        return Math.min(plant.horizon, Math.max(fromZero, fromHead) + tail);
    }

    /** The least that these operations and the setups into them take, where one on each machine may pay its initial setup instead. */
    private long leastLoad(int[] operations, boolean withDurations) {
        long load = 0;
        long[] savingAsFirst = new long[plant.machines];
        for (int op : operations) {
            long least = Long.MAX_VALUE;
            for (int c = plant.firstChoice[op]; c < plant.firstChoice[op + 1]; c++) {
                least = Math.min(least, leastSetup[c] + (withDurations ? plant.duration[c] : 0));
            }
            load += least;
            for (int c = plant.firstChoice[op]; c < plant.firstChoice[op + 1]; c++) {
                if (plant.setups.initial[c] != Plant.FORBIDDEN) {
                    long asFirst = plant.setups.initial[c] + (withDurations ? plant.duration[c] : 0);
                    savingAsFirst[plant.machine[c]] = Math.max(savingAsFirst[plant.machine[c]], least - asFirst);
                }
            }
        }
        for (long saving : savingAsFirst) {
            load = Math.max(0, load - saving);
        }
        return load;
    }
}
