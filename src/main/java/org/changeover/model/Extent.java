package org.changeover.model;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** How fine and how large an instance's numbers are. Measuring it enforces the 62-bit limit. */
record Extent(int timeDecimals, int weightDecimals, BigDecimal horizon) {
    private static final int MOST_BITS = 62;

    static Extent of(Instance instance) {
        boolean dueDatesCount = instance.objective() == Objective.EARLINESS_TARDINESS;
        int timeDecimals = 0;
        int weightDecimals = 0;
        BigDecimal latestDate = BigDecimal.ZERO;
        BigDecimal work = BigDecimal.ZERO;
        BigDecimal weights = BigDecimal.ZERO;
        Map<SetupTable, int[]> uses = new HashMap<>();
        for (Job job : instance.jobs()) {
            BigDecimal due = dueDatesCount ? instance.dueOf(job).orElse(BigDecimal.ZERO) : BigDecimal.ZERO;
            latestDate = latestDate.max(job.release()).max(due);
            timeDecimals = Math.max(timeDecimals, Math.max(job.release().scale(), due.scale()));
            if (dueDatesCount) {
                weights = weights.add(job.earlinessWeight().max(job.tardinessWeight()));
                weightDecimals = Math.max(
                        weightDecimals,
                        Math.max(
                                job.earlinessWeight().scale(),
                                job.tardinessWeight().scale()));
            }
            for (Operation operation : job.operations()) {
                work = work.add(operation.duration());
                timeDecimals = Math.max(timeDecimals, operation.duration().scale());
                Machine machine = instance.machines().get(instance.machineIndex(operation.machine()));
                instance.setupsOf(machine)
                        .ifPresent(table -> uses.computeIfAbsent(
                                        table, t -> new int[t.families().size()])[
                                table.indexOf(job.familyOf(operation))]++);
            }
        }
        // A chain of operations pays one initial setup at most, and after each operation a setup or a removal.
        BigDecimal longestInitial = BigDecimal.ZERO;
        for (Map.Entry<SetupTable, int[]> entry : uses.entrySet()) {
            SetupTable table = entry.getKey();
            int[] counts = entry.getValue();
            BitSet used = new BitSet();
            IntStream.range(0, counts.length)
                    .filter(family -> counts[family] > 0)
                    .forEach(used::set);
            longestInitial = longestInitial.max(table.initialRow().largest(used));
            timeDecimals = Math.max(
                    timeDecimals,
                    Math.max(table.initialRow().scale(), table.removalRow().scale()));
            for (int family : used.stream().toArray()) {
                BigDecimal after = table.row(family)
                        .largest(used)
                        .max(table.removal(family).orElse(BigDecimal.ZERO));
                work = work.add(after.multiply(BigDecimal.valueOf(counts[family])));
                timeDecimals = Math.max(timeDecimals, table.row(family).scale());
            }
        }
        // With attached setups a job may wait for the initial setup of every machine on its route.
        int initialsPaid =
                instance.setupMode() == SetupMode.ATTACHED ? instance.machines().size() : 1;
        BigDecimal horizon = latestDate.add(work).add(longestInitial.multiply(BigDecimal.valueOf(initialsPaid)));
        BigDecimal scaled = horizon.movePointRight(timeDecimals)
                .max(BigDecimal.ONE)
                .multiply(weights.movePointRight(weightDecimals).max(BigDecimal.ONE));
        if (scaled.toBigInteger().bitLength() > MOST_BITS) {
            throw new InvalidInstanceException(
                    "",
                    "the objective could reach %s, which passes the limit: %s; use larger units or fewer decimal places"
                            .formatted(
                                    scaled.movePointLeft(timeDecimals + weightDecimals)
                                            .toBigInteger(),
                                    Decimals.RANGE_LIMIT));
        }
        return new Extent(timeDecimals, weightDecimals, Decimals.plain(horizon));
    }
}
