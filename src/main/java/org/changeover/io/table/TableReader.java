package org.changeover.io.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changeover.io.file.Format;
import org.changeover.io.file.Names;
import org.changeover.io.file.ReadOptions;
import org.changeover.io.file.Source;
import org.changeover.io.table.columns.DataTable;
import org.changeover.io.table.grid.Clock;
import org.changeover.io.table.grid.Columns;
import org.changeover.io.table.grid.Grid;
import org.changeover.io.table.grid.Heading;
import org.changeover.io.table.grid.Reading;
import org.changeover.io.table.grid.Role;
import org.changeover.io.table.grid.Unit;
import org.changeover.io.table.grid.Values;
import org.changeover.io.table.machines.MachineSheet;
import org.changeover.io.table.machines.Machines;
import org.changeover.io.table.orders.BareList;
import org.changeover.io.table.orders.Details;
import org.changeover.io.table.orders.Lines;
import org.changeover.io.table.orders.OrderList;
import org.changeover.io.table.setups.FamilyColumns;
import org.changeover.io.table.setups.Given;
import org.changeover.io.table.setups.MachineSetups;
import org.changeover.io.table.shifts.CalendarTable;
import org.changeover.io.table.shifts.Calendars;
import org.changeover.model.Instance;
import org.changeover.model.InvalidInstanceException;
import org.changeover.model.Job;

/** Reads an instance from tables: orders with all that belongs to them, or changeovers alone. */
public final class TableReader {
    /** What the tables held, with a few lines on how they were read. */
    public record Contents(
            Instance instance, Clock clock, Details details, List<String> account, List<TableUse> tables) {}

    private final Source source;
    private final Reading reading;
    private final Account account;
    private final Machines machines;
    private final List<Given> changeovers = new ArrayList<>();
    private final List<DataTable> machineTables = new ArrayList<>();
    private final List<String> settings = new ArrayList<>();

    /** Those that a bare list gives the rows of a matrix. */
    private final List<String> names = new ArrayList<>();

    public TableReader(Source source, ReadOptions options) {
        this.source = source;
        SettingsSheet.requireValid(options);
        reading = new Reading(options);
        account = new Account(reading);
        machines = new Machines(reading);
    }

    /** Whether a CSV file is a plan that this program wrote, which a folder of tables may hold and a new plan replace. */
    public static boolean isPlan(Path file) {
        try (BufferedReader text = Source.of(file).text()) {
            return String.valueOf(text.readLine()).replaceAll("[;\\t]", ",").startsWith(String.join(",", Sheets.PLAN));
        } catch (IOException e) {
            return false;
        }
    }

    public Contents read(Format format) {
        List<Grid> grids = reading.grids(source, format);
        Map<ReadOptions.SetupFile, List<Grid>> files = new LinkedHashMap<>();
        for (ReadOptions.SetupFile given : reading.options.setups()) {
            Source file = Source.of(given.path());
            files.put(given, reading.grids(file, file.isFolder() ? Format.CSV : Format.ofTable(file)));
        }
        requireHeaders(Stream.concat(grids.stream(), files.values().stream().flatMap(List::stream))
                .toList());
        Sheets sheets = new Sheets(grids, source, reading);
        for (Grid grid : sheets.of(Kind.SETTINGS)) {
            settings.add("settings: %s, with %s"
                    .formatted(grid.title(), String.join(", ", SettingsSheet.read(grid, reading))));
        }
        for (Grid grid : sheets.of(Kind.NAMES)) {
            names.addAll(BareList.of(grid)
                    .orElseThrow(() -> grid.error("this is no list of one row or column without a header"))
                    .entries());
            settings.add("names: %s, for the rows of the matrix: %s".formatted(grid.title(), Names.few(names, 12)));
        }
        files.forEach((given, own) -> addFile(given, own, sheets));
        for (Grid grid : sheets.of(Kind.CHANGEOVERS)) {
            if (files.isEmpty()) {
                changeovers.addAll(
                        Given.in(grid, Optional.empty(), source.isFolder() || !grid.sheet.isEmpty(), names, reading));
            } else if (files.values().stream()
                    .flatMap(List::stream)
                    .noneMatch(own -> own.title().equals(grid.title()))) {
                account.leaveOut(grid, "--setups gives the changeovers", false);
            }
        }
        sheets.excused.forEach((grid, reason) -> account.leaveOut(grid, reason, false));
        for (Grid grid : sheets.of(Kind.MACHINES)) {
            machineTables.add(DataTable.of(grid, reading, MachineSheet.ROLES));
            MachineSheet.read(machineTables.get(machineTables.size() - 1), machines);
        }
        return readOrders(sheets);
    }

    /** A header that no table has is a slip, and must not leave the column to be guessed. */
    private void requireHeaders(List<Grid> grids) {
        reading.options.columns().forEach((role, header) -> {
            Heading heading = Heading.of(header);
            boolean found = header.isEmpty()
                    || grids.stream()
                            .anyMatch(grid -> IntStream.range(0, Math.min(Columns.MOST_TITLE_ROWS, grid.size()))
                                    .anyMatch(row -> grid.filled(row)
                                            .limit(Columns.MOST_HEADERS)
                                            .anyMatch(column -> Heading.of(grid.cell(row, column)
                                                            .text())
                                                    .matches(heading))));
            if (!found) {
                List<DataTable> tables = grids.stream()
                        .map(grid -> DataTable.of(grid, reading, Role.OF_ORDERS))
                        .filter(table ->
                                table.columns().stream().filter(table::hasRole).count() > 1)
                        .toList();
                DataTable first =
                        tables.isEmpty() ? DataTable.of(grids.get(0), reading, Role.OF_ORDERS) : tables.get(0);
                throw first.error("no column is headed %s, which --column %s names. The headers are %s"
                        .formatted(
                                Names.quote(header),
                                role,
                                Stream.concat(
                                                Stream.of(first.headers()),
                                                tables.stream()
                                                        .skip(1)
                                                        .map(table -> "in " + Names.quote(table.name()) + " "
                                                                + table.headers()))
                                        .collect(Collectors.joining("; "))));
            }
        });
    }

    private void addFile(ReadOptions.SetupFile given, List<Grid> grids, Sheets sheets) {
        int before = changeovers.size();
        for (Grid grid : grids) {
            if (grids.size() == 1 || sheets.isChangeovers(grid, false)) {
                changeovers.addAll(
                        Given.in(grid, given.machine(), grids.size() > 1 || !grid.sheet.isEmpty(), names, reading));
            } else {
                account.leaveOut(grid, "it is no matrix, and has no columns \"from\" and \"to\"", false);
            }
        }
        if (changeovers.size() == before) {
            throw Source.of(given.path())
                    .error("no sheet is a table of changeovers: a matrix, or rows of from, to and time");
        }
    }

    private Contents readOrders(Sheets sheets) {
        OrderTables tables = new OrderTables(sheets, machines, changeovers, source, reading);
        Lines lines = tables.lines;
        reading.startClock(
                tables.areChangeoversAlone() ? changeovers.get(0).table().unit() : OrderList.unitOf(lines));
        FamilyColumns families = new FamilyColumns(lines, changeovers);
        List<String> declared = changeovers.stream()
                .flatMap(given -> Stream.concat(given.machine().stream(), given.table().machines().stream()))
                .toList();
        OrderList orders = new OrderList(lines, machines, families.naming(), declared, statesUnits(lines));
        MachineSetups setups = new MachineSetups(orders, families, changeovers, machines);
        List<DataTable> precedences =
                sheets.of(Kind.PRECEDENCES).stream().map(sheets::table).toList();
        List<CalendarTable> shifts = Stream.concat(
                        sheets.of(Kind.SHIFTS).stream().map(grid -> CalendarTable.of(grid, reading)),
                        machineTables.stream().map(CalendarTable::new).filter(CalendarTable::isWeekly))
                .toList();
        List<CalendarTable> downtime = sheets.of(Kind.DOWNTIME).stream()
                .map(grid -> CalendarTable.of(grid, reading))
                .toList();
        Instance instance;
        try {
            Instance.Builder builder = Instance.builder().name(source.stem());
            List<Job> jobs = orders.jobs(precedences);
            setups.addTo(builder);
            jobs.forEach(builder::job);
            instance = new Calendars(shifts, downtime, machines, reading)
                    .addTo(reading.clock().withDueTime(reading.options).build(builder));
        } catch (InvalidInstanceException e) {
            throw source.error(String.valueOf(e.getMessage()));
        }
        tables.addTo(account);
        machineTables.forEach(table -> account.add(Kind.MACHINES, table));
        precedences.forEach(table -> account.add(Kind.PRECEDENCES, table));
        shifts.stream()
                .filter(table -> !machineTables.contains(table.table))
                .forEach(table -> account.add(Kind.SHIFTS, table.table));
        downtime.forEach(table -> account.add(Kind.DOWNTIME, table.table));
        for (Given given : changeovers) {
            account.add(
                    given.table(),
                    tables.areChangeoversAlone() ? "" : ", by " + families.describe(given.table()),
                    setups.coverage.servedBy(given.table()),
                    isInOtherUnits(lines));
        }
        settings.forEach(account::add);
        noteIdleMachines();
        return new Contents(
                instance,
                reading.clock(),
                tables.areChangeoversAlone() ? Details.NONE : new Details(orders, setups.shown()),
                account.lines(instance),
                account.uses());
    }

    private boolean statesUnits(Lines lines) {
        return reading.options.has("origin")
                || changeovers.stream().anyMatch(given -> given.table().unit().isPresent())
                || lines.tables().stream()
                        .flatMap(table -> table.columns().stream())
                        .anyMatch(column -> column.heading.unit().isPresent());
    }

    /** Changeovers without a unit are mostly minutes. That is in doubt where the plan or a duration is in anything else. */
    private boolean isInOtherUnits(Lines lines) {
        return reading.clock().unit() != Unit.MINUTES
                || lines.tables().stream()
                        .flatMap(table -> table.all(Role.DURATION).stream())
                        .anyMatch(column -> column.units().isPresent()
                                || column.sample().stream()
                                        .anyMatch(text -> !Values.isPlainNumber(text) && !text.endsWith("min")));
    }

    private void noteIdleMachines() {
        List<String> idle = machines.all().stream()
                .filter(machine -> !machine.isUsed())
                .map(machine -> Names.quote(machine.name))
                .toList();
        if (!idle.isEmpty()) {
            reading.note("no order can run on " + Names.few(idle, 10));
        }
    }
}
