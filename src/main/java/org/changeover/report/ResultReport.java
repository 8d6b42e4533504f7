package org.changeover.report;

import java.util.List;
import java.util.Optional;
import org.changeover.model.Decimals;
import org.changeover.model.Instance;
import org.changeover.model.Job;
import org.changeover.model.Result;
import org.changeover.model.ScheduledOperation;

/** A result for the terminal: the schedule, then the figures, so that they stay in sight below a long schedule. */
public final class ResultReport {
    private ResultReport() {}

    public static String text(Instance instance, Result result) {
        StringBuilder out = new StringBuilder(Text.describe(instance)).append("\n\n");
        if (!result.schedule().isEmpty()) {
            out.append(schedule(instance, result.schedule()).text()).append('\n');
        }
        Table figures = new Table("status", status(result));
        result.objective()
                .ifPresent(value -> figures.row(
                        Text.objectiveName(instance), Decimals.text(value) + credit("found", result.foundBy())));
        result.bound()
                .ifPresent(value -> figures.row("bound", Decimals.text(value) + credit("proved", result.provedBy())));
        result.gap().ifPresent(gap -> figures.row("gap", Text.gap(result)));
        result.dueDate().ifPresent(value -> figures.row("due date", value));
        result.statistics().forEach(figures::row);
        figures.row("time", Text.fixed(result.seconds(), 2) + " s");
        result.notes().forEach(note -> figures.row("note", note));
        return out.append(figures.text()).toString();
    }

    private static String status(Result result) {
        return result.status()
                + switch (result.status()) {
                    case OPTIMAL, FEASIBLE -> " (the schedule is checked)";
                    case INFEASIBLE -> ": no order is allowed" + credit("proved", result.provedBy());
                    case UNKNOWN -> ": no schedule was found, and none is ruled out";
                };
    }

    private static String credit(String verb, Optional<String> method) {
        return method.map(name -> " (" + verb + " by " + name + ")").orElse("");
    }

    public static Table schedule(Instance instance, List<ScheduledOperation> rows) {
        Table table = new Table("machine", "job", "operation", "family", "setup", "start", "end");
        for (ScheduledOperation row : rows) {
            Job job = instance.jobs().get(instance.jobIndex(row.job()));
            table.row(
                    row.machine().orElse(""),
                    row.job(),
                    row.operation(),
                    job.familyOf(job.operations().get(row.operation() - 1)),
                    Text.number(row.setup()),
                    row.start(),
                    Text.number(row.end()));
        }
        return table;
    }

    /** The state of a run in one line. */
    public static String progress(double seconds, Result state) {
        return "%s s  best %s  bound %s  gap %s"
                .formatted(
                        Text.fixed(seconds, 1),
                        Text.number(state.objective()),
                        Text.number(state.bound()),
                        Text.gap(state));
    }
}
