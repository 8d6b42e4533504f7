package org.changeover.engine.path;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.changeover.problem.Plant;
import org.changeover.run.Memory;
import org.changeover.run.Run;
import org.jspecify.annotations.Nullable;

/** The finest network of a stage that fits the memory and the time, and multipliers to start from. */
final class Grid {
    /** A pass over this many arcs takes about a millisecond. */
    private static final double ARCS_TO_SKETCH = 500_000;

    /** Within this, nodes and arcs can be numbered by ints. */
    private static final double MOST_BYTES = 4e9;

    /** A larger network for each second of the time limit would not be tuned in time. */
    private static final double ARCS_A_SECOND = 6e6;

    private static final double ARCS_AT_ANY_LIMIT = 2e6;

    private final long width;
    private final Stage stage;
    private final TimeNetwork network;

    private Grid(Stage stage, long width, TimeNetwork network) {
        this.stage = stage;
        this.width = width;
        this.network = network;
    }

    static Optional<Grid> of(Stage stage, Run run) {
        double seconds = Math.min(run.effort(), run.options.timeLimit().toMillis() / 1000.0);
        return of(stage, Memory.allowedBytes(run.options), Math.max(ARCS_AT_ANY_LIMIT, ARCS_A_SECOND * seconds));
    }

    /** Whether no end is rounded, so that a path costs what its schedule does. */
    boolean isExact() {
        return width == commonUnit(stage);
    }

    /** Empty if the cells would be so long that rounding takes much of each step away. */
    static Optional<Grid> of(Stage stage, double mostBytes, double mostArcs) {
        long unit = commonUnit(stage);
        for (long width = unit; ; ) {
            TimeNetwork network = new TimeNetwork(stage, width, 0);
            double excess = Math.max(network.bytes() / Math.min(MOST_BYTES, mostBytes), network.arcs() / mostArcs);
            if (excess <= 1) {
                return Optional.of(new Grid(stage, width, network));
            }
            width = unit * (long) Math.ceil(Math.min(1e6, excess) * width / unit);
            if (width > typicalStep(stage) / 2) {
                return Optional.empty();
            }
        }
    }

    /** Where all times are multiples of one, cells of that length round nothing. */
    private static long commonUnit(Stage stage) {
        Plant plant = stage.plant;
        BigInteger unit = BigInteger.ZERO;
        for (int m : stage.machines) {
            for (int c : plant.onMachine[m]) {
                long[] times = LongStream.concat(
                                Arrays.stream(plant.setups.from[c]),
                                LongStream.of(
                                        plant.duration[c],
                                        plant.setups.initial[c],
                                        stage.ready[stage.indexOf(c)],
                                        plant.pin[plant.operation[c]]))
                        .filter(time -> time > 0)
                        .toArray();
                for (int i = 0; i < times.length && !unit.equals(BigInteger.ONE); i++) {
                    unit = unit.gcd(BigInteger.valueOf(times[i]));
                }
            }
        }
        return plant.hasBreaks || stage.plain || stage.idling() != Stage.Idling.NEVER
                ? 1
                : Math.max(1, unit.longValueExact());
    }

    /** The mean of the operations' shortest times, with the least setup into each. */
    private static double typicalStep(Stage stage) {
        return Arrays.stream(stage.operations)
                .mapToLong(op -> leastEntry(stage.plant, op, 1, 1))
                .average()
                .orElseThrow();
    }

    /** The least weighted sum of an operation's duration and the setup into it. */
    private static long leastEntry(Plant plant, int op, long durationWeight, long setupWeight) {
        return IntStream.range(plant.firstChoice[op], plant.firstChoice[op + 1])
                .mapToLong(c -> durationWeight * plant.duration[c]
                        + setupWeight
                                * Arrays.stream(plant.onMachine[plant.machine[c]])
                                        .filter(other -> other != c)
                                        .mapToLong(other -> plant.setups.between(other, c))
                                        .filter(setup -> setup != Plant.FORBIDDEN)
                                        .min()
                                        .orElse(0))
                .min()
                .orElseThrow();
    }

    /** A job is worth at least what it costs on its own. */
    private double[] firstMultipliers() {
        return IntStream.range(0, stage.operations.length)
                .mapToDouble(i -> stage.leastCost(i, stage.earliestEnd[i], stage.latestEnd[i])
                        + leastEntry(
                                stage.plant,
                                stage.operations[i],
                                stage.doneWeight,
                                stage.doneWeight + stage.setupWeight))
                .toArray();
    }

    /** A search whose multipliers are given, or else tuned on a sketch with far longer cells. Empty if the run stops first. */
    Optional<PathSearch> search(Cutoff cutoff, double @Nullable [] given, Effort effort, Run run) {
        int[] group = stage.groups();
        return root(cutoff, given, effort, run)
                .map(root -> new PathSearch(
                        root, cutoff, c -> group[stage.plant.machine[c]], Memory.allowedBytes(run.options), effort));
    }

    Optional<Part> root(Cutoff cutoff, double @Nullable [] given, Effort effort, Run run) {
        double[] multipliers = given != null ? given : firstMultipliers();
        long sketchWidth = (long) Math.min(width * network.arcs() / ARCS_TO_SKETCH, typicalStep(stage) / 3);
        if (given == null && sketchWidth >= 2 * width) {
            TimeNetwork sketch = new TimeNetwork(stage, sketchWidth, sketchWidth / 2);
            Network rough = sketch.bytes() < network.bytes() ? sketch.build(run::stopped) : null;
            if (rough != null) {
                new Tuner(cutoff, effort, run).climb(new Labels(rough), multipliers, cutoff.limit(), false);
            }
        }
        Optional<Network> built = Optional.ofNullable(network.build(run::stopped));
        effort.spend(5 * (long) network.arcs());
        return built.map(whole -> new Part(whole, multipliers, 0));
    }
}
