package org.changeover.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.changeover.hybrid.Catalog;
import org.changeover.report.MethodsReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "methods",
        description = "List the methods and their parameters; with a file, which apply to it.",
        sortOptions = false,
        footer = "%nExample:%n  changeover methods instances/paint-line.json")
final class MethodsCommand extends BaseCommand {
    @Parameters(paramLabel = "FILE", arity = "0..1", description = "An instance.")
    @Nullable
    Path file;

    @Option(names = "--json", description = "Print the list as JSON.")
    boolean json;

    @Mixin
    InputFlags input = new InputFlags();

    @Override
    public Integer call() throws IOException {
        MethodsReport report = new MethodsReport(
                Catalog.all(),
                Optional.ofNullable(file).map(given -> input.read(given, err()).instance()));
        if (json) {
            report.json(out());
        } else {
            out().print(report.text());
        }
        return Exit.DONE;
    }
}
