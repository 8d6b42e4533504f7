package org.changeover.report.gantt;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.changeover.check.MachineUse;
import org.changeover.check.Verdict;
import org.changeover.io.Input;
import org.changeover.io.table.grid.Clock;
import org.changeover.io.table.plan.Rows;
import org.changeover.io.table.plan.Times;
import org.changeover.model.Calendar;
import org.changeover.model.Instance;
import org.changeover.model.Job;
import org.changeover.model.PlantFeature;
import org.changeover.model.ScheduledOperation;
import org.changeover.report.VerdictReport;
import org.changeover.report.gantt.Breaks.State;
import org.changeover.report.gantt.Breaks.Stretch;

/** The lanes of a chart with their axis, as the inside of an SVG element of any width. */
final class Plot {
    static final int AXIS = 26;
    static final int BAR = 28;

    static final int DEEPEST_LEVEL = 10;
    private static final int READABLE_BAR = 80;
    private static final int PAUSED_BAR = 4;

    /** The lanes share this many single breaks, but each may have at least and at most the numbers below. */
    private static final int BREAKS_IN_ALL = 10_000;

    private static final int FEWEST_BREAKS_A_LANE = 50;
    private static final int MOST_BREAKS_A_LANE = 2_000;

    /** The axis stretches to a due date or deadline only up to this many makespans. */
    private static final double MOST_STRETCH = 1.5;

    final Palette palette;
    final Scale scale;
    final List<String> machines;
    final boolean hasCriticalPath;

    /** The marks that the instance can have. */
    final Set<Symbol> symbols = EnumSet.noneOf(Symbol.class);

    /** The kinds of shade in the lanes. */
    final Set<State> shades = EnumSet.noneOf(State.class);

    /** The room above a bar, for marks. */
    final int headroom;

    final int lane;

    private final Instance instance;
    private final Verdict verdict;
    private final Rows rows;
    private final List<MachineUse> uses;
    private final BigDecimal makespan;
    private final Set<ScheduledOperation> critical;
    private final Canvas canvas;
    private final Tooltips tooltips;
    private boolean hasPauses;

    Plot(Input input, Times times, Verdict verdict, boolean zoomable) {
        this.verdict = verdict;
        instance = input.instance();
        rows = new Rows(instance);
        uses = Lanes.of(verdict);
        makespan = uses.stream().map(MachineUse::done).reduce(BigDecimal.ZERO, BigDecimal::max);
        machines = uses.stream().map(MachineUse::machine).toList();
        palette = new Palette(instance);
        hasCriticalPath = VerdictReport.hasCriticalPath(instance);
        critical = hasCriticalPath ? Set.copyOf(verdict.criticalPath()) : Set.of();
        if (instance.jobs().stream().anyMatch(job -> due(job).isPresent())) {
            symbols.addAll(List.of(Symbol.DUE, Symbol.MISSED));
        }
        if (instance.jobs().stream()
                .anyMatch(job -> job.due().filter(due -> due.signum() < 0).isPresent())) {
            symbols.add(Symbol.OVERDUE);
        }
        if (instance.features().contains(PlantFeature.DEADLINES)) {
            symbols.add(Symbol.DEADLINE);
        }
        if (instance.features().contains(PlantFeature.PINS)) {
            symbols.add(Symbol.PIN);
        }
        headroom = symbols.isEmpty() ? 8 : 20;
        lane = headroom + BAR + 12;
        List<ScheduledOperation> schedule = verdict.schedule();
        scale = scale(schedule, input.clock(), zoomable);
        canvas = new Canvas(scale, zoomable);
        tooltips = new Tooltips(input, times, rows, verdict.dueDate());
        draw(schedule);
    }

    private Scale scale(List<ScheduledOperation> schedule, Clock clock, boolean zoomable) {
        double reach = instance.jobs().stream()
                .flatMap(job -> Stream.concat(due(job).stream(), job.deadline().stream()))
                .mapToDouble(BigDecimal::doubleValue)
                .filter(date -> date <= MOST_STRETCH * makespan.doubleValue())
                .reduce(makespan.doubleValue(), Math::max);
        double span = reach == 0 ? 1 : 1.06 * reach;
        double[] lengths = schedule.stream()
                .mapToDouble(this::labelRoom)
                .filter(length -> length > 0)
                .sorted()
                .toArray();
        int depth = lengths.length == 0
                ? 0
                : new Scale(span, clock, 0).levelFor(lengths[lengths.length / 10], READABLE_BAR);
        return new Scale(span, clock, zoomable ? Math.min(DEEPEST_LEVEL, Math.max(2, depth)) : 0);
    }

    private Optional<BigDecimal> due(Job job) {
        return instance.dueOf(job).or(verdict::dueDate);
    }

    /** An operation of no duration is labelled on its setup. */
    private double labelRoom(ScheduledOperation row) {
        BigDecimal duration = rows.duration(row);
        return (duration.signum() > 0 ? duration : row.setup().orElseThrow()).doubleValue();
    }

    int height() {
        return AXIS + lane * machines.size();
    }

    /** Whether any work is drawn as paused. */
    boolean hasPauses() {
        return hasPauses;
    }

    String svg() {
        return canvas.svg();
    }

    private void draw(List<ScheduledOperation> schedule) {
        List<Breaks> breaks = breaks();
        for (int m = 0; m < machines.size(); m += 2) {
            canvas.band(AXIS + m * lane, lane);
        }
        canvas.ticks(height());
        Markers markers = new Markers(instance, rows, canvas, tooltips);
        Map<String, List<ScheduledOperation>> lanes = schedule.stream()
                .collect(Collectors.groupingBy(row -> row.machine().orElseThrow()));
        for (int m = 0; m < machines.size(); m++) {
            List<ScheduledOperation> work = lanes.getOrDefault(machines.get(m), List.of());
            drawBreaks(machines.get(m), breaks.get(m), AXIS + m * lane);
            int top = AXIS + m * lane + headroom;
            for (ScheduledOperation row : work) {
                drawOperation(row, breaks.get(m), m, top);
            }
            if (uses.get(m).removal().signum() > 0) {
                drawRemoval(work.get(work.size() - 1), uses.get(m), breaks.get(m), top);
            }
            markers.drawOver(work, top);
        }
        instance.dueDate().or(verdict::dueDate).ifPresent(due -> markers.drawCommonDueDate(due, AXIS, height()));
    }

    private List<Breaks> breaks() {
        int most = Math.max(FEWEST_BREAKS_A_LANE, Math.min(MOST_BREAKS_A_LANE, BREAKS_IN_ALL / machines.size()));
        Map<Optional<Calendar>, Breaks> byCalendar = new HashMap<>();
        return instance.machines().stream()
                .map(machine -> byCalendar.computeIfAbsent(
                        instance.calendarOf(machine),
                        calendar -> new Breaks(rows.hours(), machine.name(), instance.timeDecimals(), scale, most)))
                .toList();
    }

    private void drawBreaks(String machine, Breaks breaks, int top) {
        for (Stretch stretch : breaks.shaded()) {
            double from = stretch.from().doubleValue();
            if (scale.shows(from)) {
                shades.add(stretch.state());
                canvas.open("break", tooltips.shade(machine, stretch), -1);
                canvas.rect(
                        stretch.state() == State.CLOSED ? "class=\"closed\"" : "class=\"mixed\"",
                        from,
                        Math.min(stretch.length(), scale.span() - from),
                        top,
                        lane);
                canvas.close();
            }
        }
    }

    private void drawOperation(ScheduledOperation row, Breaks breaks, int laneIndex, int top) {
        BigDecimal setupStart = rows.setupStart(row);
        BigDecimal end = row.end().orElseThrow();
        BigDecimal duration = rows.duration(row);
        String family = rows.family(row);
        List<Stretch> setup =
                breaks.cut(setupStart, rows.setupEnd(row), row.setup().orElseThrow());
        List<Stretch> work = breaks.cut(row.start(), end, duration);
        canvas.openOperation(
                tooltips.operation(row, critical.contains(row)), instance.jobIndex(row.job()), row, laneIndex);
        drawSetup(setup, top);
        if (duration.signum() > 0) {
            work.forEach(piece -> drawPiece(
                    // An outline would swallow a bar that is only a few pixels wide.
                    "bar e" + Math.min(DEEPEST_LEVEL + 1, scale.levelFor(piece.length(), 5)),
                    " fill=\"" + palette.fill(family) + "\"",
                    piece,
                    top,
                    BAR));
        } else {
            canvas.upright(
                    "class=\"instant\" stroke=\"" + palette.fill(family) + "\"",
                    row.start().doubleValue(),
                    top,
                    top + BAR);
        }
        if (critical.contains(row)) {
            drawCritical(setupStart, end, top);
        }
        if (rows.operation(row).start().isPresent()) {
            canvas.symbol(Symbol.PIN.shape, row.start().doubleValue(), top);
        }
        Stretch longest = (duration.signum() > 0 ? work : setup)
                .stream()
                        .max(Comparator.comparingDouble(piece -> piece.state() == State.CLOSED ? 0 : piece.length()))
                        .orElseThrow();
        canvas.label(
                duration.signum() == 0 || longest.state() != State.OPEN
                        ? "name haloed"
                        : palette.isDark(family) ? "name light" : "name",
                row.job(),
                longest.from().doubleValue() + longest.length() / 2,
                longest.length(),
                top + BAR / 2 + 4);
        canvas.close();
    }

    private void drawRemoval(ScheduledOperation last, MachineUse use, Breaks breaks, int top) {
        BigDecimal from = last.end().orElseThrow();
        canvas.open("removal", tooltips.removal(last, use), -1);
        drawSetup(breaks.cut(from, use.done(), use.removal()), top);
        if (critical.contains(last) && use.done().compareTo(makespan) == 0) {
            drawCritical(from, use.done(), top);
        }
        canvas.close();
    }

    private void drawSetup(List<Stretch> pieces, int top) {
        pieces.stream()
                .filter(piece -> piece.length() > 0)
                .forEach(piece -> drawPiece("setup", "", piece, top + 4, BAR - 8));
    }

    /** Over a break, work shrinks to a thread. Over many short ones it is pale. */
    private void drawPiece(String kind, String fill, Stretch piece, int top, int height) {
        boolean paused = piece.state() == State.CLOSED;
        hasPauses |= paused;
        String classes =
                switch (piece.state()) {
                    case OPEN -> kind;
                    case MIXED -> kind + " pale";
                    case CLOSED -> fill.isEmpty() ? "paused setup" : "paused";
                };
        canvas.rect(
                "class=\"" + classes + "\"" + fill,
                piece.from().doubleValue(),
                piece.length(),
                paused ? top + (height - PAUSED_BAR) / 2 : top,
                paused ? PAUSED_BAR : height);
    }

    private void drawCritical(BigDecimal from, BigDecimal to, int top) {
        canvas.rect("class=\"critical\"", from.doubleValue(), to.subtract(from).doubleValue(), top + BAR + 2, 3);
    }
}
