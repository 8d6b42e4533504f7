package org.changeover.web;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.changeover.check.Checker;
import org.changeover.check.Verdict;
import org.changeover.io.Input;
import org.changeover.io.table.grid.Clock;
import org.changeover.io.table.plan.Rows;
import org.changeover.io.table.plan.Times;
import org.changeover.model.InputException;
import org.changeover.model.Instance;
import org.changeover.model.Job;
import org.changeover.model.Result;
import org.changeover.model.ScheduledOperation;
import org.changeover.model.Status;
import org.changeover.report.ConflictReport;
import org.changeover.report.Html;
import org.changeover.report.Text;
import org.changeover.solve.Method;
import org.jspecify.annotations.Nullable;

/** A planner's work: the files, the plan, and the way back. It lives in the server, so a reload or a closed tab loses nothing. */
final class Desk {
    private static final int MOST_UNDOS = 50;
    private static final long LONGEST_SOLVE_SECONDS = 86_400;

    /** While a solve runs, drawing takes at most this share of one core. */
    private static final int DRAWING_SHARE = 12;

    private static final long LEAST_NANOS_BETWEEN_CHARTS = 500_000_000;

    private final Path scratch;
    private final Method method;
    private final Deque<Draft> undos = new ArrayDeque<>();

    /** The parts of the page by their ids, each with the revision at which it last changed. */
    private final Map<String, Part> parts = new LinkedHashMap<>();

    private Corrections corrections = new Corrections();
    private @Nullable Upload upload;
    private @Nullable Upload arriving;
    private @Nullable Draft draft;
    private boolean readable;
    private @Nullable Solve solve;
    private Duration limit = Duration.ofSeconds(10);
    private long revision;
    private long nextChartAt = System.nanoTime();

    record Part(String html, long revision) {}

    Desk(Path scratch, Method method) {
        this.scratch = scratch;
        this.method = method;
    }

    synchronized void receive(String name, boolean first, InputStream content) throws IOException {
        arriving = first || arriving == null ? new Upload(scratch) : arriving;
        arriving.add(name, content);
    }

    synchronized void openExample(String title) throws IOException {
        List<String> files = Optional.ofNullable(Upload.EXAMPLES.get(title))
                .orElseThrow(() -> new InputException("there is no such example"));
        for (String file : files) {
            try (InputStream content =
                    Files.newInputStream(Path.of(System.getProperty("changeover.home", ""), "instances", file))) {
                receive(file, file.equals(files.get(0)), content);
            }
        }
        open(false);
    }

    /** Reads the files that have arrived. As changed orders, they keep the plan, the pins and the corrections. */
    synchronized void open(boolean asChangedOrders) {
        if (arriving == null) {
            throw new InputException("no file has arrived");
        }
        finishSolve();
        upload = arriving;
        arriving = null;
        if (!asChangedOrders) {
            corrections = new Corrections();
            draft = null;
        } else if (draft != null) {
            // The old plan's times count from the old origin.
            draft.orders().clock().origin().ifPresent(origin -> corrections.set("origin", Clock.text(origin)));
        }
        read();
    }

    synchronized void correct(String key, String value) {
        finishSolve();
        corrections.set(key, value);
        read();
    }

    private void read() {
        Upload files = Optional.ofNullable(upload).orElseThrow(() -> new InputException("open a file first"));
        ReadingView view = new ReadingView(files, corrections);
        undos.clear();
        readable = false;
        show("message", "");
        try {
            Input orders = Input.read(files.source(), corrections.options());
            Draft old = draft;
            List<ScheduledOperation> pins = old == null
                    ? List.of()
                    : old.pins().stream()
                            .filter(pin -> Draft.fits(pin, orders.instance()))
                            .toList();
            Result basis = old == null ? null : old.latestSchedule();
            draft = new Draft(
                    orders, Times.of(orders, corrections.options()), pins, null, basis, old == null ? null : old.now());
            readable = true;
            show("reading", view.of(orders));
            if (basis != null) {
                int lost = Objects.requireNonNull(old).pins().size() - pins.size();
                say("The last plan is kept to start from. Solve to bring it up to date."
                        + (lost > 0
                                ? " Dropped, as the orders no longer allow them: " + Text.count(lost, "pin") + "."
                                : ""));
            }
        } catch (InputException e) {
            show("reading", view.ofFailure(String.valueOf(e.getMessage())));
        }
        draw();
    }

    private Draft current() {
        return Optional.ofNullable(draft)
                .filter(read -> readable)
                .orElseThrow(() -> new InputException("open a file that can be read first"));
    }

    /** Starts a solve in place of any that is running. {@code now} is empty unless the past is to be kept. */
    synchronized void solve(double seconds, String now) {
        if (!(seconds >= 0 && seconds <= LONGEST_SOLVE_SECONDS)) {
            throw new InputException("the time must be from 0 to 86,400 seconds");
        }
        finishSolve();
        Draft from = current();
        if (!now.isBlank() && from.latestSchedule() == null) {
            throw new InputException("there is no plan yet whose past could be kept; leave the time now empty");
        }
        BigDecimal until =
                now.isBlank() ? null : from.orders().clock().moment("until", now.strip(), corrections.options());
        limit = Duration.ofMillis((long) (1000 * seconds));
        solve = new Solve(
                        new Draft(from.orders(), from.times(), from.pins(), null, from.latestSchedule(), until),
                        limit,
                        method)
                .start();
        show("message", "");
    }

    /** Stops a running solve, and takes its result. */
    synchronized void finishSolve() {
        Solve ended = solve;
        if (ended != null) {
            ended.stop();
            solve = null;
            ended.answer().ifPresentOrElse(answer -> change(ended.draft.with(answer)), () -> {
                warn(ended.failure());
                draw();
            });
        }
    }

    private void change(Draft next) {
        undos.push(current());
        if (undos.size() > MOST_UNDOS) {
            undos.removeLast();
        }
        draft = next;
        draw();
    }

    synchronized void undo() {
        finishSolve();
        if (undos.isEmpty()) {
            throw new InputException("there is nothing to undo");
        }
        draft = undos.pop();
        say("Undone.");
        draw();
    }

    private PlanView view() {
        Draft shown = current();
        if (!shown.hasSchedule() || solve != null) {
            throw new InputException(solve != null ? "stop the solve first" : "there is no plan yet");
        }
        return new PlanView(shown.pinned(), shown.times(), Objects.requireNonNull(shown.plan()));
    }

    private String jobName(int job) {
        List<Job> jobs = current().orders().instance().jobs();
        if (job < 0 || job >= jobs.size()) {
            throw new InputException("the plan has no such order");
        }
        return jobs.get(job).name();
    }

    synchronized void move(int job, int step, Function<Edit, Result> how) {
        PlanView before = view();
        Edit edit = new Edit(current().problem(), before.verdict(), jobName(job), step);
        Result timed;
        try {
            timed = how.apply(edit);
        } catch (InputException e) {
            throw new InputException(edit.row().job() + ", step " + step + ", was not moved: " + e.getMessage(), e);
        }
        change(current().with(unproved(timed)));
        say("Moved. Cost now: " + view().value() + ". Before: " + before.value() + ".");
    }

    /** A schedule with its figures, and no claim to be the best. */
    private Result unproved(Result schedule) {
        Verdict verdict = Checker.check(current().orders().instance(), schedule);
        Result.Builder result = Result.builder(Status.FEASIBLE)
                .instance(current().orders().instance().name())
                .objective(verdict.objective().orElseThrow());
        verdict.dueDate().ifPresent(result::dueDate);
        verdict.schedule().forEach(result::row);
        return result.build();
    }

    synchronized void togglePin(int job, int step) {
        Draft from = current();
        ScheduledOperation row = new Edit(from.pinned().instance(), view().verdict(), jobName(job), step).row();
        if (new Rows(from.orders().instance()).operation(row).start().isPresent()) {
            throw new InputException("the file itself fixes this start");
        }
        List<ScheduledOperation> pins = new ArrayList<>(from.pins());
        boolean unpinned = pins.removeIf(pin -> Draft.isSameOperation(pin, row));
        if (!unpinned) {
            pins.add(row);
        }
        // What was best round a pin need not be best without it.
        Result plan = Objects.requireNonNull(from.plan());
        change(new Draft(
                from.orders(),
                from.times(),
                List.copyOf(pins),
                unpinned ? unproved(plan) : plan,
                from.basis(),
                from.now()));
        say(unpinned ? "Unpinned." : "Pinned. Solve again to plan round it.");
    }

    synchronized void explain(int job) {
        PlanView view = view();
        List<ScheduledOperation> chain = view.verdict().chainTo(jobName(job));
        Instance instance = current().orders().instance();
        show(
                "why",
                "<div data-chain=\""
                        + chain.stream()
                                .map(row -> instance.jobIndex(row.job()) + "/" + row.operation())
                                .collect(Collectors.joining(" "))
                        + "\" data-asked=\"" + revision + "\">" + view.why(chain) + "</div>");
    }

    synchronized Downloads downloads() {
        return new Downloads(current(), view(), Objects.requireNonNull(upload), corrections, limit, scratch);
    }

    private void draw() {
        Draft shown = readable ? draft : null;
        Result plan = shown == null ? null : shown.plan();
        show("why", "");
        if (shown == null || plan == null || !shown.hasSchedule()) {
            List.of("figure", "tables", "command").forEach(id -> show(id, ""));
            show("headline", shown == null || plan == null ? "" : withoutPlan(shown, plan));
            return;
        }
        PlanView view = new PlanView(shown.pinned(), shown.times(), plan);
        show("headline", view.headline());
        show("figure", view.gantt().chart());
        show("tables", view.tables(shown.basis()));
        show("command", new Downloads(shown, view, Objects.requireNonNull(upload), corrections, limit, scratch).html());
    }

    private static String withoutPlan(Draft shown, Result answer) {
        if (answer.status() != Status.INFEASIBLE) {
            return Markup.alert("No plan was found in this time, and none is ruled out. Allow more time.");
        }
        ConflictReport conflict = new ConflictReport(
                shown.problem(), shown.times(), answer.conflict().orElse(List.of()));
        return Markup.alert("There is no plan: " + conflict.sentence() + ".") + Markup.list(conflict.details());
    }

    private void say(String text) {
        show("message", Html.element("p", text));
    }

    synchronized void warn(String text) {
        parts.put("message", new Part(Markup.alert(upload == null ? text : upload.withoutPaths(text)), ++revision));
    }

    private void show(String id, String html) {
        Part old = parts.get(id);
        if (old == null || !old.html.equals(html)) {
            parts.put(id, new Part(html, ++revision));
        }
    }

    private void followSolve(Solve running) {
        if (running.isOver()) {
            finishSolve();
        } else if (System.nanoTime() - nextChartAt >= 0) {
            long began = System.nanoTime();
            running.takeSchedule().ifPresent(schedule -> {
                PlanView view = new PlanView(running.draft.pinned(), running.draft.times(), schedule);
                List.of("why", "tables", "command").forEach(id -> show(id, ""));
                show("headline", view.headline());
                show("figure", view.gantt().chart());
                nextChartAt = System.nanoTime()
                        + Math.max(LEAST_NANOS_BETWEEN_CHARTS, DRAWING_SHARE * (System.nanoTime() - began));
            });
        }
    }

    /** Writes the state, with the parts that have changed since a revision. */
    synchronized void write(JsonGenerator json, long since) throws IOException {
        if (solve != null) {
            followSolve(solve);
        }
        json.writeNumberField("revision", revision);
        json.writeBooleanField("opened", upload != null);
        json.writeBooleanField("readable", readable);
        json.writeBooleanField("planned", readable && draft != null && draft.latestSchedule() != null);
        json.writeBooleanField("solving", solve != null);
        json.writeBooleanField("undoable", !undos.isEmpty());
        json.writeStringField("progress", solve == null ? "" : solve.progress());
        json.writeNumberField("done", solve == null ? 0 : solve.seconds() * 1000 / Math.max(1, solve.limit.toMillis()));
        json.writeStringField("goal", corrections.get("objective"));
        json.writeNumberField("seconds", limit.toMillis() / 1000.0);
        json.writeStringField(
                "now",
                draft == null || draft.now() == null
                        ? ""
                        : draft.orders().clock().text(draft.now()));
        json.writeObjectFieldStart("parts");
        for (Map.Entry<String, Part> part : parts.entrySet()) {
            if (part.getValue().revision > since) {
                json.writeStringField(part.getKey(), part.getValue().html);
            }
        }
        json.writeEndObject();
    }
}
