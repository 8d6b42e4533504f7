package org.changeover.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.changeover.model.Decimals;
import org.changeover.study.bench.Contender;
import org.changeover.study.bench.Entry;
import org.changeover.study.bench.Results;
import org.changeover.study.bench.Results.Row;
import org.changeover.study.bench.Subject;
import org.changeover.study.bench.TableSpec;
import org.changeover.study.bench.TableSpec.Axis;
import org.changeover.study.bench.TableSpec.Metric;

/** Fills a suite's table from its results. */
final class SuiteTable {
    private static final Comparator<Row> BEST_FIRST = Comparator.<Row>comparingDouble(
                    row -> row.value().map(BigDecimal::doubleValue).orElse(Double.POSITIVE_INFINITY))
            .thenComparing(row -> !row.entry().proved());

    private final Results results;
    private final TableSpec spec;
    private final Map<String, Set<Contender>> selected = new HashMap<>();

    SuiteTable(Results results, TableSpec spec) {
        this.results = results;
        this.spec = spec;
    }

    /** The table, without the rows of which nothing has run. */
    Table table() {
        List<String> header = new ArrayList<>(List.of(""));
        for (Axis column : spec.columns()) {
            header.add(column.title());
            if (!column.published().isEmpty() && metric(spec.whole(), column).isPresent()) {
                header.add("paper");
            }
        }
        Table table = new Table(header);
        for (int r = 0; r < spec.rows().size(); r++) {
            Axis row = spec.rows().get(r);
            List<String> cells = new ArrayList<>(List.of(row.title()));
            for (Axis column : spec.columns()) {
                if (column.published().isEmpty() || metric(spec.whole(), column).isPresent()) {
                    cells.add(cell(row, column));
                }
                if (!column.published().isEmpty()) {
                    cells.add(r < column.published().size() ? column.published().get(r) : "");
                }
            }
            if (subjects(row, spec.whole())
                    .anyMatch(subject -> !results.on(subject).isEmpty())) {
                table.row(cells);
            }
        }
        return table;
    }

    private Optional<Metric> metric(Axis row, Axis column) {
        return column.metric().or(row::metric).or(spec.whole()::metric);
    }

    private Stream<Subject> subjects(Axis row, Axis column) {
        return results.suite().subjects().stream()
                .filter(spec.whole()::covers)
                .filter(row::covers)
                .filter(column::covers);
    }

    /** A selector that is some method's whole label means that method alone. */
    private Optional<Row> best(Subject subject, String... selectors) {
        Set<Contender> methods =
                selected.computeIfAbsent(String.join(" ", selectors).strip(), selector -> {
                    List<Contender> all = results.suite().contenders();
                    boolean exact =
                            all.stream().anyMatch(contender -> contender.label().equals(selector));
                    return all.stream()
                            .filter(contender ->
                                    exact ? contender.label().equals(selector) : contender.matches(selector))
                            .collect(Collectors.toSet());
                });
        return results.on(subject).stream()
                .filter(run -> run.entry().ending() != Entry.Ending.DECLINED
                        && methods.contains(run.task().contender()))
                .min(BEST_FIRST);
    }

    private String cell(Axis row, Axis column) {
        List<Row> runs = subjects(row, column)
                .flatMap(subject -> best(subject, spec.whole().methods(), row.methods(), column.methods()).stream())
                .toList();
        if (runs.isEmpty()) {
            return "-";
        }
        long proved = runs.stream().filter(run -> run.entry().proved()).count();
        double[] seconds = runs.stream()
                .mapToDouble(run -> run.entry().result().seconds())
                .sorted()
                .toArray();
        return switch (metric(row, column).orElse(Metric.OBJECTIVE)) {
            case OBJECTIVE -> average(runs, Row::value, runs.size());
            case TOTAL -> average(runs, Row::value, 1);
            case BOUND -> average(runs, run -> run.entry().claimedBound(), runs.size());
            case KNOWN -> average(runs, run -> run.task().subject().upper(), runs.size());
            case PROVED -> proved + " of " + runs.size();
            case UNPROVED -> Long.toString(runs.size() - proved);
            case SECONDS -> time(Arrays.stream(seconds).average().orElseThrow());
            case MEDIAN_SECONDS -> time((seconds[(seconds.length - 1) / 2] + seconds[seconds.length / 2]) / 2);
            case MAX_SECONDS -> time(seconds[seconds.length - 1]);
            case TOTAL_SECONDS -> time(Arrays.stream(seconds).sum());
            case NODES ->
                figure(
                        runs.stream()
                                .flatMap(run -> Stream.ofNullable(
                                        run.entry().result().statistics().get("nodes")))
                                .mapToDouble(BigDecimal::doubleValue)
                                .average(),
                        0);
            case GAP -> figure(gaps(runs).average(), 2);
            case MAX_GAP -> figure(gaps(runs).max(), 2);
            case DEVIATION -> deviation(runs);
            case AT_BEST ->
                runs.stream()
                                .filter(run ->
                                        meets(run, results.best(run.task().subject())))
                                .count() + " of " + runs.size();
            case RANK ->
                runs.stream()
                                .filter(run -> meets(
                                        run,
                                        best(run.task().subject(), spec.whole().among(), row.among())
                                                .flatMap(Row::value)))
                                .count()
                        + " (" + deviation(runs) + ")";
        };
    }

    private static boolean meets(Row run, Optional<BigDecimal> best) {
        return run.value()
                .filter(value ->
                        best.filter(least -> value.compareTo(least) <= 0).isPresent())
                .isPresent();
    }

    private static DoubleStream gaps(List<Row> runs) {
        return runs.stream()
                .mapToDouble(run -> run.entry().proved()
                        ? 0
                        : 100 * run.entry().result().gap().orElse(1));
    }

    private String deviation(List<Row> runs) {
        return runs.stream().anyMatch(run -> run.value().isEmpty())
                ? "-"
                : figure(
                        runs.stream()
                                .flatMapToDouble(run -> excess(results, run).stream())
                                .average(),
                        2);
    }

    /** How far a run is above the best known, in per cent; undefined above a best of zero. */
    static OptionalDouble excess(Results results, Row run) {
        return run.value().stream()
                .flatMapToDouble(value -> results.best(run.task().subject()).stream()
                        .mapToDouble(best ->
                                value.compareTo(best) == 0 ? 0 : 100 * (value.doubleValue() / best.doubleValue() - 1)))
                .filter(Double::isFinite)
                .findFirst();
    }

    private static String average(List<Row> runs, Function<Row, Optional<BigDecimal>> figure, int divisor) {
        List<BigDecimal> values =
                runs.stream().flatMap(run -> figure.apply(run).stream()).toList();
        BigDecimal sum = values.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        return values.size() < runs.size()
                ? "-"
                : Decimals.text(
                        divisor == 1
                                ? sum
                                : sum.divide(BigDecimal.valueOf(divisor), sum.scale() + 1, RoundingMode.HALF_UP));
    }

    private static String time(double seconds) {
        return Text.fixed(seconds, seconds < 1 ? 3 : seconds < 10 ? 2 : 1);
    }

    private static String figure(OptionalDouble value, int places) {
        return value.isPresent() ? Text.fixed(value.getAsDouble(), places) : "-";
    }
}
