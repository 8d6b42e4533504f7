package org.changeover.web;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.changeover.check.Checker;
import org.changeover.check.Verdict;
import org.changeover.io.Input;
import org.changeover.io.table.plan.Rows;
import org.changeover.io.table.plan.Saving;
import org.changeover.io.table.plan.Times;
import org.changeover.model.Instance;
import org.changeover.model.Objective;
import org.changeover.model.Operation;
import org.changeover.model.Result;
import org.changeover.model.ScheduledOperation;
import org.changeover.model.Status;
import org.changeover.replan.Changes;
import org.changeover.replan.FileOrder;
import org.changeover.report.Html;
import org.changeover.report.PlanAnswers;
import org.changeover.report.Table;
import org.changeover.report.Text;
import org.changeover.report.gantt.Gantt;
import org.changeover.report.gantt.Lanes;
import org.changeover.solve.SolverFaultException;
import org.jspecify.annotations.Nullable;

/** A checked plan in words and tables: late orders first, then setups, each machine's list, and what has moved. */
final class PlanView {
    private static final int MOST_ROWS = 300;

    private final Input input;
    private final Instance instance;
    private final Times times;
    private final Result result;
    private final Verdict verdict;
    private final PlanAnswers answers;

    PlanView(Input input, Times times, Result result) {
        this.input = input;
        this.times = times;
        this.result = result;
        instance = input.instance();
        verdict = Checker.check(instance, result);
        if (!verdict.feasible()) {
            throw new SolverFaultException("the checker rejects a plan for the page: "
                    + verdict.violations().get(0));
        }
        answers = new PlanAnswers(instance, times, verdict);
    }

    Verdict verdict() {
        return verdict;
    }

    Gantt gantt() {
        return new Gantt(input, times, result, verdict);
    }

    String value() {
        return Text.value(instance, times, verdict);
    }

    String headline() {
        String proof = result.status() == Status.OPTIMAL
                ? "This plan is proved to be the best."
                : result.bound()
                        .filter(bound -> bound.signum() > 0)
                        .map(bound -> "No plan is below " + times.total(instance, bound) + ", a gap of "
                                + Text.gap(result) + ".")
                        .orElse("");
        return Html.element(
                "p",
                answers.lateness().map(late -> "Late: " + late + ". ").orElse("") + "Changeovers take "
                        + times.length(setupTime(verdict)) + ". Cost: " + value() + ". " + proof);
    }

    private static BigDecimal setupTime(Verdict verdict) {
        return verdict.valueOf(Objective.SETUP_TIME).orElseThrow();
    }

    String tables(@Nullable Result earlier) {
        return result.notes().stream()
                        .map(note -> Html.element("p", "Note: " + note + "."))
                        .collect(Collectors.joining())
                + (earlier == null ? "" : moved(earlier))
                + answers.lateOrders()
                        .map(table -> Markup.folded("late", "Late orders", late(table), true))
                        .orElse("")
                + Markup.folded(
                        "setups",
                        "Changeovers, and where the time goes",
                        Html.element("p", saving()) + shown(answers.machines()),
                        true)
                + Markup.folded("lists", "Each machine's list", lists(), instance.operationCount() <= MOST_ROWS);
    }

    private String late(Table table) {
        StringBuilder html = new StringBuilder("<section><table>\n<tr>");
        table.rows().get(0).forEach(header -> html.append(Html.element("th", header)));
        table.rows().stream().skip(1).limit(MOST_ROWS).forEach(row -> {
            html.append("</tr>\n<tr>");
            row.forEach(cell -> html.append(Html.element("td", cell)));
            html.append("<td><button data-why=\"" + instance.jobIndex(row.get(0)) + "\">Why?</button></td>");
        });
        return html + "</tr></table></section>\n" + more(table);
    }

    private String saving() {
        return FileOrder.plan(input)
                .map(given -> Checker.check(instance, given))
                .filter(Verdict::feasible)
                .map(given ->
                        "In the order of the file%s, changeovers would take %s, against %s here. Cost in that order: %s."
                                .formatted(
                                        Saving.hasFileOrder(instance)
                                                ? ""
                                                : ", each step on the machine that ends it soonest",
                                        times.length(setupTime(given)),
                                        times.length(setupTime(verdict)),
                                        Text.value(instance, times, given)))
                .orElse("The order of the file breaks a rule, so there is no saving to state against it.");
    }

    private String lists() {
        Map<String, List<ScheduledOperation>> work = verdict.schedule().stream()
                .collect(Collectors.groupingBy(row -> row.machine().orElseThrow()));
        return Lanes.of(verdict).stream()
                .filter(use -> work.containsKey(use.machine()))
                .map(use -> Html.element("h3", use.machine())
                        + shown(PlanAnswers.schedule(instance, times, work.getOrDefault(use.machine(), List.of()))
                                .withoutFirstColumn()))
                .collect(Collectors.joining());
    }

    private String moved(Result earlier) {
        List<Changes.Move> moves = Changes.between(earlier, result);
        Table table = new Table("order", "step", "was", "is now");
        moves.forEach(move -> table.row(
                move.now().job(),
                move.now().operation(),
                move.before().map(this::place).orElse("new"),
                place(move.now())));
        long added = moves.stream().filter(move -> move.before().isEmpty()).count();
        long elsewhere = moves.stream().filter(Changes.Move::changesMachine).count();
        return Markup.folded(
                "moved",
                "What moved: %d new, %d on another machine, %d at another time, %d unchanged"
                        .formatted(
                                added,
                                elsewhere,
                                moves.size() - added - elsewhere,
                                instance.operationCount() - moves.size()),
                moves.isEmpty() ? "" : shown(table),
                moves.size() <= 20);
    }

    private String place(ScheduledOperation row) {
        return row.machine().orElseThrow() + ", " + times.moment(row.start());
    }

    /** Each operation of the chain starts as soon as the one before it allows. */
    String why(List<ScheduledOperation> chain) {
        Rows rows = new Rows(instance);
        Table table = new Table("order", "step", "machine", "starts", "ends", "it waits for");
        for (int i = chain.size() - 1; i >= 0; i--) {
            ScheduledOperation row = chain.get(i);
            table.row(
                    row.job(),
                    row.operation(),
                    row.machine().orElseThrow(),
                    times.moment(row.start()),
                    times.moment(row.end().orElseThrow()),
                    i == 0 ? firstCause(row, rows) : cause(row, chain.get(i - 1)));
        }
        return Html.element("h3", "What holds up " + chain.get(chain.size() - 1).job()) + shown(table);
    }

    private String cause(ScheduledOperation row, ScheduledOperation earlier) {
        BigDecimal setup = row.setup().orElseThrow();
        if (row.machine().equals(earlier.machine())) {
            return "the machine, which runs " + earlier.job()
                    + (setup.signum() > 0 ? " and then changes over for " + times.length(setup) : "");
        }
        return row.job().equals(earlier.job())
                ? "its own step " + earlier.operation()
                : earlier.job() + ", which must end first";
    }

    private String firstCause(ScheduledOperation row, Rows rows) {
        Operation operation = rows.operation(row);
        BigDecimal release = operation.release().max(rows.job(row).release());
        if (operation.start().isPresent()) {
            return "its pinned start";
        }
        if (release.signum() > 0
                && rows.hours()
                                .between(row.machine().orElseThrow(), release, row.start())
                                .compareTo(row.setup().orElseThrow())
                        <= 0) {
            return "its release at " + times.moment(release);
        }
        return rows.hours()
                                .between(row.machine().orElseThrow(), BigDecimal.ZERO, rows.setupStart(row))
                                .signum()
                        == 0
                ? "nothing: it is the machine's first work"
                : "no other operation: a replanning, a longest wait, unbroken work or the cost of being early sets its start";
    }

    private static String shown(Table table) {
        Table head = new Table(table.rows().get(0));
        table.rows().stream().skip(1).limit(MOST_ROWS).forEach(head::row);
        return "<section>" + Html.table(head) + "</section>\n" + more(table);
    }

    private static String more(Table table) {
        int hidden = table.rows().size() - 1 - MOST_ROWS;
        return hidden > 0 ? Html.element("p", "And " + Text.count(hidden, "more row") + ".") : "";
    }
}
