package org.changeover.io.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.changeover.io.file.Names;
import org.changeover.io.table.columns.Column;
import org.changeover.io.table.columns.DataTable;
import org.changeover.io.table.grid.Clock;
import org.changeover.io.table.grid.Grid;
import org.changeover.io.table.grid.Reading;
import org.changeover.io.table.grid.Role;
import org.changeover.io.table.grid.Unit;
import org.changeover.io.table.grid.Values;
import org.changeover.io.table.setups.Changeovers;
import org.changeover.model.Instance;
import org.changeover.model.Objective;
import org.changeover.model.WeightedSum;

/** What was read: each table with its columns and their units, all that was not used, and the notes and warnings. */
final class Account {
    private static final int MOST_COLUMNS = 300;

    private final Reading reading;
    private final Map<DataTable, Kind> tables = new LinkedHashMap<>();
    private final Map<DataTable, Kind> idleTables = new LinkedHashMap<>();
    private final Map<Grid, TableUse> uses = new LinkedHashMap<>();
    private final List<String> read = new ArrayList<>();
    private final List<String> unused = new ArrayList<>();

    Account(Reading reading) {
        this.reading = reading;
    }

    List<TableUse> uses() {
        return List.copyOf(uses.values());
    }

    private void record(Grid grid, Kind kind, List<Column> columns) {
        Map<String, String> byHeader = new LinkedHashMap<>();
        columns.stream()
                .filter(column -> !column.header.isEmpty())
                .forEach(column -> byHeader.put(
                        column.header,
                        column.uses().isEmpty() ? "" : String.join(" and ", column.uses()) + column.unitInWords()));
        uses.put(grid, new TableUse(DataTable.nameOf(grid), kind.toString(), byHeader));
    }

    void add(String line) {
        read.add(line);
    }

    /** Once its columns are read. */
    void add(Kind kind, DataTable table) {
        if (table.columns().stream().allMatch(column -> column.uses().isEmpty())) {
            leaveOut(
                    table.grid,
                    table.size() == 0 ? "it has no rows" : "the plan needs none of " + table.headers(),
                    false);
            idleTables.put(table, kind);
            return;
        }
        tables.put(table, kind);
        record(table.grid, kind, table.columns());
        read.add("%s: %s, with %s"
                .formatted(
                        kind,
                        table.grid.title(),
                        table.columns().stream()
                                .filter(column -> !column.uses().isEmpty())
                                .map(column ->
                                        String.join(" and ", column.uses()) + "=" + column.title + column.unitInWords())
                                .collect(Collectors.joining(", "))));
    }

    /** {@code whom} are the machines that it serves, and {@code by} the column that has its families. */
    void add(Changeovers table, String by, String whom, boolean ordersInOtherUnits) {
        table.columns().ifPresent(columns -> tables.put(columns, Kind.CHANGEOVERS));
        record(
                table.grid(),
                Kind.CHANGEOVERS,
                table.columns().map(DataTable::columns).orElse(List.of()));
        String columns = table.columns()
                .map(own -> " ("
                        + own.columns().stream()
                                .filter(column -> !column.uses().isEmpty() && !column.header.isEmpty())
                                .map(column -> column.title)
                                .collect(Collectors.joining(", "))
                        + ")")
                .filter(text -> text.length() > 3)
                .orElse("");
        read.add("changeovers: " + table.grid().title() + ", " + table.layout() + columns + by + whom
                + unitOf(table, ordersInOtherUnits));
    }

    private String unitOf(Changeovers table, boolean ordersInOtherUnits) {
        Optional<Column> units = table.columns()
                .flatMap(own -> own.all(Role.UNIT).stream()
                        .filter(column -> !column.uses().isEmpty())
                        .findFirst());
        if (table.times()
                        .noneMatch(cell -> Values.isPlainNumber(cell.text())
                                && !cell.text().equals("0"))
                || units.isPresent()) {
            return table.isYesOrNo()
                    ? ""
                    : ", in the units of " + units.map(column -> column.title).orElse("its cells");
        }
        Optional<Unit> stated = table.unit().or(() -> reading.options.choice("setups-unit", Unit.values()));
        Unit unit = reading.clock().unit();
        if (stated.isEmpty() && ordersInOtherUnits && (unit != Unit.MINUTES || !reading.options.has("unit"))) {
            Unit other = unit == Unit.MINUTES ? Unit.HOURS : Unit.MINUTES;
            reading.warn("%s: the changeovers have no unit, and are read in %s; if they are in %s, add --setups-unit %s"
                    .formatted(table.grid().title(), unit, other, other));
        }
        return stated.map(own -> ", in " + own).orElse(", in " + unit + " as it states no unit");
    }

    /** {@code doubtful} says that it may have mattered. */
    void leaveOut(Grid grid, String reason, boolean doubtful) {
        record(grid, Kind.UNUSED, List.of());
        unused.add("not used: %s (%s)".formatted(grid.title(), reason));
        if (doubtful && grid.size() > 1 && grid.right() - grid.left() > 1) {
            reading.warn(
                    "%s is not used. If it matters, say what it is with --table NAME=KIND, or name its columns with --column; %s ends this warning"
                            .formatted(grid.title(), Kind.UNUSED.flag(grid)));
        }
    }

    List<String> lines(Instance instance) {
        UnusedColumns doubts = new UnusedColumns(reading, tables);
        List<String> lines = new ArrayList<>(read);
        tables.forEach((table, kind) -> {
            List<String> idle = table.columns().stream()
                    .filter(column -> column.uses().isEmpty())
                    .map(column -> column.title
                            + (!column.excuse().isEmpty()
                                    ? " (" + column.excuse() + ")"
                                    : column.sample().isEmpty() ? " (empty)" : ""))
                    .toList();
            if (!idle.isEmpty()) {
                lines.add("not used: %s: %s".formatted(table.grid.title(), Names.few(idle, MOST_COLUMNS)));
            }
            doubts.warn(table, kind);
        });
        idleTables.forEach(doubts::warn);
        lines.addAll(unused);
        Clock clock = reading.clock();
        lines.add("times: " + clock.unit()
                + clock.origin()
                        .map(zero -> " from " + Clock.text(zero)
                                + clock.zone().map(zone -> " in " + zone).orElse(""))
                        .orElse(""));
        lines.add("objective: " + objective(instance));
        reading.finish().forEach(note -> lines.add("note: " + note));
        reading.warnings().forEach(warning -> lines.add(Reading.WARNING + warning));
        return lines;
    }

    private static String objective(Instance instance) {
        WeightedSum sum = instance.weightedSum();
        String meaning = sum.single()
                .map(Account::meaning)
                .orElseGet(() -> sum + ", a weighted sum of: "
                        + sum.weights().keySet().stream().map(Account::meaning).collect(Collectors.joining("; ")));
        if (sum.usesDueDates()
                || instance.jobs().stream().allMatch(job -> instance.dueOf(job).isEmpty())) {
            return meaning
                    + (instance.hasFreeDueDate() ? "; no job has a due date, so the best common one is chosen" : "");
        }
        return sum.equals(WeightedSum.of(Objective.MAKESPAN))
                ? "makespan. The due dates do NOT count; to plan for them, add --objective tardiness, or --objective earliness-tardiness if early is bad too"
                : meaning + ". The due dates do NOT count; to plan for them too, use --objective \"" + sum
                        + "+tardiness\"";
    }

    private static String meaning(Objective objective) {
        return switch (objective) {
            case MAKESPAN -> "makespan, the time until all is done";
            case EARLINESS_TARDINESS -> "earliness and tardiness, each weighted 1 where no column says otherwise";
            case TARDINESS -> "tardiness, the time by which jobs are late, weighted 1 where no column says otherwise";
            case LATE_JOBS -> "late-jobs, where a late job counts as its tardiness weight, or else as 1";
            case MAX_TARDINESS -> "max-tardiness, the longest time by which a job is late, without weights";
            case FLOW_TIME ->
                "flow-time, the time from each job's release to its end, weighted 1 where no column says otherwise";
            case SETUP_TIME -> "setup-time, the time in all changeovers";
        };
    }
}
