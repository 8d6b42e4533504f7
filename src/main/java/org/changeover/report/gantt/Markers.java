package org.changeover.report.gantt;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.changeover.io.table.plan.Rows;
import org.changeover.model.Instance;
import org.changeover.model.Job;
import org.changeover.model.ScheduledOperation;

/** Draws due dates and deadlines. A job's own stand over the lane on which it ends. */
final class Markers {
    /** In pixels. */
    private static final int MARK_ROOM = 14;

    private final Instance instance;
    private final Rows rows;
    private final Canvas canvas;
    private final Tooltips tooltips;

    Markers(Instance instance, Rows rows, Canvas canvas, Tooltips tooltips) {
        this.instance = instance;
        this.rows = rows;
        this.canvas = canvas;
        this.tooltips = tooltips;
    }

    void drawCommonDueDate(BigDecimal due, int top, int bottom) {
        if (canvas.scale.shows(due.doubleValue())) {
            canvas.open("due", tooltips.commonDueDate(due), -1);
            canvas.upright("class=\"common\"", due.doubleValue(), top, bottom);
            canvas.symbol(Symbol.DUE.shape, due.doubleValue(), top + 9);
            canvas.close();
        }
    }

    void drawOver(List<ScheduledOperation> work, int top) {
        Map<BigDecimal, List<ScheduledOperation>> dueDates = endingBy(work, Job::due);
        Map<BigDecimal, List<ScheduledOperation>> deadlines = endingBy(work, Job::deadline);
        NavigableSet<Double> taken = Stream.of(
                        dueDates.keySet().stream(),
                        deadlines.keySet().stream(),
                        work.stream().flatMap(row -> rows.operation(row).start().stream()))
                .flatMap(times -> times.map(Markers::place))
                .collect(Collectors.toCollection(TreeSet::new));
        Set<Double> labelled = new HashSet<>();
        Set<List<Long>> places = new HashSet<>();
        Map<BigDecimal, Integer> levels = new HashMap<>();
        // Where marks would pile up, the missed dates get the room first.
        Stream.of(true, false)
                .forEach(missed -> dueDates.forEach((due, ending) -> {
                    if (late(due, ending).isEmpty() != missed) {
                        levels.put(due, firstLevelWithRoom(place(due), places));
                    }
                }));
        dueDates.forEach((due, ending) -> {
            int level = levels.getOrDefault(due, 0);
            if (level == 0 || canvas.scale.deepestLevel > 0) {
                List<String> jobs = jobs(ending.stream());
                List<String> late = late(due, ending);
                canvas.open(
                        level == 0 ? "due" : "due z" + Math.min(level, canvas.scale.deepestLevel),
                        tooltips.dueDate(due, jobs, late),
                        onlyJob(jobs));
                finish(late.isEmpty() ? Symbol.DUE : Symbol.MISSED, due, jobs, top, taken, labelled);
            }
        });
        deadlines.forEach((deadline, ending) -> {
            List<String> jobs = jobs(ending.stream());
            canvas.open("deadline", tooltips.deadline(deadline, jobs), onlyJob(jobs));
            finish(Symbol.DEADLINE, deadline, jobs, top, taken, labelled);
        });
    }

    /** The names have the room up to the next mark, and of marks in one place only the first has any. */
    private void finish(
            Symbol symbol,
            BigDecimal time,
            List<String> jobs,
            int top,
            NavigableSet<Double> taken,
            Set<Double> labelled) {
        double at = place(time);
        canvas.symbol((time.signum() < 0 ? Symbol.OVERDUE : symbol).shape, at, top - 1);
        if (labelled.add(at)) {
            double next = Objects.requireNonNullElse(taken.higher(at), canvas.scale.span());
            canvas.label("beside", Tooltips.names(jobs), at, 0.9 * (next - at), top - 4);
        }
        canvas.close();
    }

    /** A due date that had passed before the plan begins stands at its beginning. */
    private static double place(BigDecimal time) {
        return Math.max(0, time.doubleValue());
    }

    private Map<BigDecimal, List<ScheduledOperation>> endingBy(
            List<ScheduledOperation> work, Function<Job, Optional<BigDecimal>> date) {
        Map<BigDecimal, List<ScheduledOperation>> byDate = new TreeMap<>();
        work.stream()
                .filter(rows::endsItsJob)
                .forEach(row -> date.apply(rows.job(row))
                        .filter(time -> canvas.scale.shows(time.doubleValue()))
                        .ifPresent(time -> byDate.computeIfAbsent(time, key -> new ArrayList<>())
                                .add(row)));
        return byDate;
    }

    private static List<String> jobs(Stream<ScheduledOperation> ending) {
        return ending.map(ScheduledOperation::job).toList();
    }

    private int onlyJob(List<String> jobs) {
        return jobs.size() == 1 ? instance.jobIndex(jobs.get(0)) : -1;
    }

    private static List<String> late(BigDecimal due, List<ScheduledOperation> ending) {
        return jobs(ending.stream().filter(row -> row.end().orElseThrow().compareTo(due) > 0));
    }

    /** Each zoom level has a row of places as wide as a mark. A mark takes its place at every level at which that is free. */
    private int firstLevelWithRoom(double time, Set<List<Long>> places) {
        int first = canvas.scale.deepestLevel + 1;
        for (int level = canvas.scale.deepestLevel; level >= 0; level--) {
            long place = (long) (time / canvas.scale.span() * Scale.WIDTH * (1 << level) / MARK_ROOM);
            first = places.add(List.of((long) level, place)) ? level : first;
        }
        return first;
    }
}
