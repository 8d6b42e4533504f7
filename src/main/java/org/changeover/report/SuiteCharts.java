package org.changeover.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.changeover.report.StepChart.Step;
import org.changeover.study.bench.Entry;
import org.changeover.study.bench.Results;
import org.changeover.study.bench.Results.Row;

/** The charts of a suite's report: proofs over time, and performance profiles (Dolan and Moré, 2002). */
final class SuiteCharts {
    private static final double SHORTEST_SECONDS = 0.001;
    private static final double SMALLEST_EXCESS = 0.01;

    private final Results results;
    private final Map<String, List<Row>> byMethod = new LinkedHashMap<>();

    SuiteCharts(Results results) {
        this.results = results;
        results.rows().stream()
                .filter(row -> row.task().contender().matches(results.suite().charted())
                        && row.entry().ending() != Entry.Ending.DECLINED)
                .forEach(row -> byMethod.computeIfAbsent(row.task().contender().label(), label -> new ArrayList<>())
                        .add(row));
    }

    String html() {
        String quality = chart(
                "Performance profile: schedules",
                new StepChart("% above the best known", "% of instances", SMALLEST_EXCESS),
                SMALLEST_EXCESS,
                true,
                row -> SuiteTable.excess(results, row));
        if (results.rows().stream().noneMatch(row -> row.entry().proved())) {
            return chart(
                            "Instances at the best known value over time",
                            new StepChart("seconds", "instances", SHORTEST_SECONDS),
                            SHORTEST_SECONDS,
                            false,
                            row -> SuiteTable.excess(results, row).orElse(1) == 0
                                    ? OptionalDouble.of(row.entry().result().seconds())
                                    : OptionalDouble.empty())
                    + quality;
        }
        return chart(
                        "Instances solved over time",
                        new StepChart("seconds", "instances proved", SHORTEST_SECONDS),
                        SHORTEST_SECONDS,
                        false,
                        SuiteCharts::proofTime)
                + chart(
                        "Performance profile: proofs",
                        new StepChart("times the fastest proof", "% of instances", 1),
                        1,
                        true,
                        row -> proofTime(row).stream()
                                .map(seconds -> seconds
                                        / results.on(row.task().subject()).stream()
                                                .flatMapToDouble(other -> proofTime(other).stream())
                                                .min()
                                                .orElseThrow())
                                .findFirst())
                + quality;
    }

    private static OptionalDouble proofTime(Row row) {
        return row.entry().proved()
                ? OptionalDouble.of(
                        Math.max(SHORTEST_SECONDS, row.entry().result().seconds()))
                : OptionalDouble.empty();
    }

    /** For each method, how many of its runs have a measure up to each value. */
    private String chart(
            String title, StepChart chart, double start, boolean asShare, Function<Row, OptionalDouble> measure) {
        double end = byMethod.values().stream()
                .flatMap(List::stream)
                .flatMapToDouble(row -> measure.apply(row).stream())
                .max()
                .orElse(start);
        byMethod.forEach((method, rows) -> {
            double unit = asShare ? 100.0 / rows.size() : 1;
            List<Step> steps = new ArrayList<>(List.of(new Step(start, 0)));
            rows.stream()
                    .flatMapToDouble(row -> measure.apply(row).stream())
                    .sorted()
                    .forEach(value -> steps.add(new Step(value, unit * steps.size())));
            steps.add(new Step(Math.max(10 * start, 1.2 * end), unit * (steps.size() - 1)));
            chart.add(method, false, steps);
        });
        return Html.element("h2", title) + chart.svg();
    }
}
