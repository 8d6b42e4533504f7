package org.changeover.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.changeover.check.Checker;
import org.changeover.io.Input;
import org.changeover.io.table.grid.Reading;
import org.changeover.io.table.plan.Saving;
import org.changeover.io.table.plan.Times;
import org.changeover.model.Decimals;
import org.changeover.model.Instance;
import org.changeover.model.Objective;
import org.changeover.model.Result;
import org.changeover.model.ScheduledOperation;
import org.changeover.model.WeightedSum;

/** A result for the terminal: the schedule, then the figures, so that they stay in sight below a long schedule. */
public final class ResultReport {
    private final Input input;
    private final Instance instance;
    private final Result result;
    private final Optional<Saving> saving;
    private final Times times;
    private final Optional<PlanAnswers> answers;

    public ResultReport(Input input, Result result, Optional<Saving> saving) {
        this(input, Times.of(input), result, saving);
    }

    public ResultReport(Input input, Times times, Result result, Optional<Saving> saving) {
        this.input = input;
        this.times = times;
        this.result = result;
        this.saving = saving;
        instance = input.instance();
        answers = result.schedule().isEmpty()
                ? Optional.empty()
                : Optional.of(new PlanAnswers(instance, times, Checker.check(instance, result)));
    }

    public String text() {
        return Text.describe(instance) + "\n\n"
                + answers.map(plan -> PlanAnswers.schedule(instance, times, result.schedule())
                                        .text() + "\n" + plan.tables() + "\n")
                        .orElse("")
                + figures().text();
    }

    /** How many orders are late although the objective does not count them, with the flag that does. */
    public Optional<String> unplannedLateness() {
        return answers.flatMap(
                plan -> plan.advice().map(advice -> "late: " + plan.lateness().orElseThrow() + "; " + advice));
    }

    /** Rows of a name and a value. */
    public Table figures() {
        Table figures = new Table("status", status());
        addConflict(figures);
        result.objective()
                .ifPresent(value -> figures.row(
                        Text.objectiveName(instance),
                        times.total(instance, value) + credit("found", result.foundBy())));
        result.terms()
                .forEach((term, value) -> figures.row(
                        "  " + term,
                        times.value(instance, term, value) + ", with the weight "
                                + Decimals.text(instance.weightedSum().weightOf(term))));
        result.bound()
                .ifPresent(value ->
                        figures.row("bound", times.total(instance, value) + credit("proved", result.provedBy())));
        if (result.certified() || result.certifiedBound().isPresent()) {
            figures.row(
                    "certified",
                    result.certifiedBound()
                            .map(value -> "the bound " + times.total(instance, value))
                            .orElse("that there is no schedule"));
        }
        result.gap().ifPresent(gap -> figures.row("gap", Text.gap(result)));
        result.dueDate().ifPresent(value -> figures.row("due date", times.moment(value)));
        answers.ifPresent(plan -> plan.addLateness(figures));
        saving.ifPresent(saved -> addSaving(figures, saved));
        if (saving.isEmpty() && input.isTable() && !result.schedule().isEmpty() && Saving.hasFileOrder(instance)) {
            figures.row("saving", "cannot be said: the order in the file breaks a route or a ban");
        }
        result.statistics().forEach(figures::row);
        figures.row("time", Text.fixed(result.seconds(), 2) + " s");
        result.notes().forEach(note -> figures.row("note", note));
        // Again, as the account has scrolled out of sight by now, and a workbook has none.
        input.warnings().forEach(warning -> figures.row("warning", warning.substring(Reading.WARNING.length())));
        return figures;
    }

    private void addConflict(Table figures) {
        // In format 1 only bans can be the cause, and the status says so.
        result.conflict().filter(demands -> !instance.features().isEmpty()).ifPresent(demands -> {
            ConflictReport conflict = new ConflictReport(instance, times, demands);
            figures.row("conflict", conflict.sentence());
            conflict.details().forEach(line -> figures.row("", "- " + line));
        });
    }

    private void addSaving(Table figures, Saving saved) {
        figures.row(
                "saving",
                "setup time "
                        + change(saved.inFileOrder().setup(), saved.planned().setup(), times::length));
        if (!instance.weightedSum().equals(WeightedSum.of(Objective.SETUP_TIME))) {
            figures.row(
                    "",
                    Text.objectiveName(instance) + " "
                            + change(
                                    saved.inFileOrder().objective(),
                                    saved.planned().objective(),
                                    value -> times.total(instance, value)));
        }
    }

    private static String change(BigDecimal before, BigDecimal after, Function<BigDecimal, String> text) {
        BigDecimal saved = before.subtract(after);
        String share = before.signum() == 0
                ? ""
                : " (" + Text.fixed(100 * saved.abs().doubleValue() / before.doubleValue(), 1) + " %)";
        return "%s, against %s in the order of the file: %s"
                .formatted(
                        text.apply(after),
                        text.apply(before),
                        saved.signum() == 0
                                ? "the same"
                                : text.apply(saved.abs()) + (saved.signum() > 0 ? " saved" : " more") + share);
    }

    private String status() {
        return result.status()
                + switch (result.status()) {
                    case OPTIMAL, FEASIBLE -> " (the schedule is checked)";
                    case INFEASIBLE ->
                        (instance.features().isEmpty() ? ": no order is allowed" : ": no schedule exists")
                                + credit("proved", result.provedBy());
                    case UNKNOWN -> ": no schedule was found, and none is ruled out";
                };
    }

    private static String credit(String verb, Optional<String> method) {
        return method.map(name -> " (" + verb + " by " + name + ")").orElse("");
    }

    public static Table schedule(Instance instance, List<ScheduledOperation> rows) {
        return PlanAnswers.schedule(instance, Times.PLAIN, rows);
    }

    /** The state of a run in one line. */
    public static String progress(double seconds, Result state, Function<BigDecimal, String> value) {
        return "%s s  best %s  bound %s  gap %s"
                .formatted(
                        Text.fixed(seconds, 1),
                        state.objective().map(value).orElse("-"),
                        state.bound().map(value).orElse("-"),
                        Text.gap(state));
    }
}
