package org.changeover.report.gantt;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.changeover.check.MachineUse;
import org.changeover.check.Verdict;

/** The order of a chart's lanes: that of the file, but machines whose names differ only in numbers stand together, by number. */
public final class Lanes {
    private static final Pattern NUMBER = Pattern.compile("[0-9]+");

    private Lanes() {}

    public static List<MachineUse> of(Verdict verdict) {
        List<MachineUse> uses = verdict.machines();
        Map<String, Integer> stems = new HashMap<>();
        uses.forEach(use -> stems.putIfAbsent(stem(use), stems.size()));
        return uses.stream()
                .sorted(Comparator.comparingInt((MachineUse use) -> stems.getOrDefault(stem(use), 0))
                        .thenComparing(
                                use -> NUMBER.matcher(use.machine())
                                        .results()
                                        .map(number -> new BigInteger(number.group()))
                                        .toArray(BigInteger[]::new),
                                Arrays::compare))
                .toList();
    }

    private static String stem(MachineUse use) {
        return NUMBER.matcher(use.machine()).replaceAll("0");
    }
}
