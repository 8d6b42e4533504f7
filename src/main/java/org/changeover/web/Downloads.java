package org.changeover.web;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.changeover.Changeover;
import org.changeover.io.Input;
import org.changeover.io.table.grid.Clock;
import org.changeover.io.table.plan.PlanWriter;
import org.changeover.io.table.plan.Saving;
import org.changeover.model.Decimals;
import org.changeover.model.InputException;
import org.changeover.model.Result;
import org.changeover.process.Shell;
import org.changeover.report.Html;
import org.changeover.report.ResultReport;
import org.changeover.report.gantt.Gantt;

/** What a planner takes away: the plan, the chart, and the command line that repeats the run with the files that it needs. */
record Downloads(Draft draft, PlanView view, Upload upload, Corrections corrections, Duration limit, Path scratch) {
    private static final String WORKBOOK = "plan.xlsx";
    private static final String CHART = "plan.html";
    private static final String COMMAND = "command.txt";
    private static final String PINNED = "pinned.json";
    private static final String BASIS = "earlier-plan.json";

    private Map<String, String> offered() {
        Map<String, String> files = new LinkedHashMap<>();
        files.put(WORKBOOK, "The workbook");
        files.put(CHART, "The chart");
        files.put(COMMAND, "The command");
        if (!draft.pins().isEmpty()) {
            files.put(PINNED, "The orders with your pins, for the command");
        }
        if (draft.basis() != null) {
            files.put(BASIS, "The plan that it started from, for the command");
        }
        return files;
    }

    String html() {
        return offered().entrySet().stream()
                        .map(file -> "<a data-file=\"" + file.getKey() + "\" download=\"" + file.getKey() + "\">"
                                + file.getValue() + "</a>")
                        .collect(Collectors.joining(" ", "<p>", "</p>\n"))
                + Html.element(
                        "p",
                        "This command repeats the last solve, without the moves that you have made since"
                                + (upload.names().size() > 1 && draft.pins().isEmpty()
                                        ? ". Put your files in a folder named orders:"
                                        : ":"))
                + Html.element("pre", command());
    }

    private String command() {
        String file = draft.pins().isEmpty() ? upload.argument() : PINNED;
        List<String> words = new ArrayList<>(List.of("changeover", "solve", file.startsWith("-") ? "./" + file : file));
        Clock clock = draft.orders().clock();
        if (draft.pins().isEmpty()) {
            words.addAll(corrections.flags());
        } else if (draft.times().hasUnit()) {
            words.add("--unit=" + clock.unit());
            clock.origin().ifPresent(origin -> words.add("--origin=" + origin));
            clock.zone().ifPresent(zone -> words.add("--time-zone=" + zone));
        }
        if (draft.basis() != null) {
            words.addAll(
                    draft.now() == null
                            ? List.of("--warm-start", BASIS)
                            : List.of("--keep", BASIS, "--until", Decimals.text(draft.now())));
        }
        words.addAll(List.of(
                "--time-limit",
                Decimals.text(BigDecimal.valueOf(limit.toMillis(), 3)),
                "--output",
                file.equals(WORKBOOK) ? "new-" + WORKBOOK : WORKBOOK,
                "--gantt",
                CHART));
        return Shell.line(words);
    }

    byte[] content(String name) throws IOException {
        if (!offered().containsKey(name)) {
            throw new InputException("there is no such download");
        }
        Path file = Files.createTempFile(scratch, "download", name);
        try {
            write(name, file);
            return Files.readAllBytes(file);
        } finally {
            Files.delete(file);
        }
    }

    private void write(String name, Path file) throws IOException {
        Result plan = Objects.requireNonNull(draft.plan());
        Input orders = draft.pinned();
        Input named = new Input(
                orders.instance(),
                orders.clock(),
                orders.details(),
                orders.account().stream().map(upload::withoutPaths).toList());
        switch (name) {
            case WORKBOOK -> {
                Optional<Saving> saving = Saving.of(named, plan);
                new PlanWriter(named, draft.times(), plan, saving)
                        .write(
                                file,
                                new ResultReport(named, draft.times(), plan, saving)
                                        .figures()
                                        .rows());
            }
            case CHART -> new Gantt(named, draft.times(), plan, view.verdict()).write(file);
            case PINNED -> Changeover.write(orders.instance(), file);
            case BASIS -> Changeover.write(Objects.requireNonNull(draft.basis()), file);
            default -> Files.writeString(file, command() + "\n");
        }
    }
}
