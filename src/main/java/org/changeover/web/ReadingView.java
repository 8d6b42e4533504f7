package org.changeover.web;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changeover.io.Input;
import org.changeover.io.file.Format;
import org.changeover.io.file.ReadOptions;
import org.changeover.io.table.TableUse;
import org.changeover.io.table.columns.DataTable;
import org.changeover.io.table.grid.Grid;
import org.changeover.io.table.grid.Reading;
import org.changeover.io.table.grid.Role;
import org.changeover.model.InputException;
import org.changeover.report.Html;
import org.changeover.report.Text;

/** How the files were read, with the menus that correct it. Where reading failed, it shows the cell. */
final class ReadingView {
    private static final int MOST_COLUMNS = 40;
    private static final int ROWS_AROUND = 2;

    private final Upload upload;
    private final Corrections corrections;

    ReadingView(Upload upload, Corrections corrections) {
        this.upload = upload;
        this.corrections = corrections;
    }

    String of(Input input) {
        List<String> account = input.account().stream()
                .filter(line -> !line.startsWith(Reading.WARNING))
                .map(upload::withoutPaths)
                .toList();
        return Html.element("p", "From " + Text.list(upload.names()) + ", " + Text.describe(input.instance()))
                + input.warnings().stream()
                        .map(line -> Markup.alert(upload.withoutPaths(line)))
                        .collect(Collectors.joining())
                + Markup.folded(
                        "how",
                        "How it was read, and what was not used",
                        Markup.list(account) + menus(input.tables(), input.isTable()),
                        !input.warnings().isEmpty());
    }

    String ofFailure(String message) {
        List<Grid> grids = List.of();
        List<TableUse> tables = new ArrayList<>();
        try {
            Reading reading = new Reading(ReadOptions.NONE);
            Format format = ReadOptions.NONE.formatOf(upload.source());
            grids = format.isTable() ? reading.grids(upload.source(), format) : List.of();
            for (Grid grid : grids) {
                Map<String, String> columns = new LinkedHashMap<>();
                DataTable.of(grid, reading, Role.OF_ORDERS).columns().stream()
                        .filter(column -> !column.header.isEmpty())
                        .forEach(column -> columns.put(column.header, "as guessed"));
                tables.add(new TableUse(DataTable.nameOf(grid), "as guessed", columns));
            }
        } catch (InputException e) {
            // The message says so already, and only the settings can be offered.
        }
        return "<p class=\"alert\" id=\"unread\" role=\"alert\">" + Html.escape(upload.withoutPaths(message)) + "</p>\n"
                + grids.stream().map(grid -> excerpt(grid, message)).collect(Collectors.joining())
                + Markup.folded("how", "Say how to read it", menus(tables, true), true);
    }

    /** The rows round the place that a message names, if it is in this table. */
    private static String excerpt(Grid grid, String message) {
        if (!message.startsWith(grid.title() + ": ")) {
            return "";
        }
        String rest = message.substring(grid.title().length() + 2);
        int right = Math.min(grid.right(), grid.left() + MOST_COLUMNS);
        for (int row = 0; row < grid.size(); row++) {
            for (int column = grid.left() - 1; column < right; column++) {
                if (rest.startsWith((column < grid.left() ? grid.place(row) : grid.place(row, column)) + ":")) {
                    return excerpt(grid, row, column, right);
                }
            }
        }
        return "";
    }

    private static String excerpt(Grid grid, int faultyRow, int faultyColumn, int right) {
        StringBuilder html = new StringBuilder("<section><table id=\"excerpt\">\n");
        IntStream.concat(IntStream.of(0), IntStream.rangeClosed(faultyRow - ROWS_AROUND, faultyRow + ROWS_AROUND))
                .distinct()
                .filter(row -> row >= 0 && row < grid.size())
                .forEach(row -> {
                    html.append("<tr>").append(Html.element("th", grid.place(row)));
                    for (int column = grid.left(); column < right; column++) {
                        boolean faulty = row == faultyRow && (column == faultyColumn || faultyColumn < grid.left());
                        html.append(faulty ? "<td class=\"faulty\">" : "<td>")
                                .append(Html.escape(grid.cell(row, column).text()))
                                .append("</td>");
                    }
                    html.append("</tr>\n");
                });
        return html.append("</table></section>\n").toString();
    }

    private String menus(List<TableUse> tables, boolean isTable) {
        List<String> roles = Stream.concat(
                        Stream.of(Corrections.IGNORED), Stream.of(Role.values()).map(Role::toString))
                .toList();
        StringBuilder html = new StringBuilder();
        for (TableUse table : tables) {
            html.append("<fieldset><legend>")
                    .append(menu(Corrections.TABLE + table.name(), table.name(), table.kind(), TableUse.kinds()))
                    .append("</legend>\n");
            table.columns().entrySet().stream()
                    .limit(MOST_COLUMNS)
                    .forEach(column -> html.append(menu(
                            Corrections.COLUMN + column.getKey(),
                            column.getKey(),
                            column.getValue().isEmpty() ? Corrections.IGNORED : column.getValue(),
                            roles)));
            html.append("</fieldset>\n");
        }
        html.append("<fieldset><legend>Units and settings</legend>\n");
        for (Corrections.Setting setting : Corrections.SETTINGS) {
            if (isTable || Set.of("origin", "time-zone", "unit", "setup-mode").contains(setting.flag())) {
                html.append(
                        !setting.choices().isEmpty()
                                ? menu(setting.flag(), setting.label(), "as read", setting.choices())
                                : "<label>" + Html.escape(setting.label()) + " <input" + Markup.key(setting.flag())
                                        + " placeholder=\"such as " + setting.example() + "\" value=\""
                                        + Html.escape(corrections.get(setting.flag())) + "\"></label>\n");
            }
        }
        return html.append("</fieldset>\n").toString();
    }

    private String menu(String key, String label, String asRead, List<String> choices) {
        return Markup.menu(
                key,
                label,
                corrections.get(key).isEmpty() ? asRead : "(take my correction back)",
                choices,
                corrections.get(key));
    }
}
