package org.changeover.cli;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.changeover.Changeover;
import org.changeover.certificate.Certifier;
import org.changeover.io.Input;
import org.changeover.io.file.OutputFile;
import org.changeover.io.table.plan.PlanWriter;
import org.changeover.io.table.plan.Saving;
import org.changeover.io.table.plan.Times;
import org.changeover.model.InputException;
import org.changeover.model.Instance;
import org.changeover.model.Result;
import org.changeover.replan.Replanning;
import org.changeover.report.ResultReport;
import org.changeover.report.Text;
import org.changeover.solve.Method;
import org.changeover.solve.NotApplicableException;
import org.changeover.solve.Options;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "solve",
        description = "Find the best schedule, check it and print it. Ctrl-C prints the best so far.",
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  changeover solve instances/paint-line.json --time-limit 10 --output plan.json",
            "  changeover solve instances/orders.csv --setups instances/changeovers.csv --gantt plan.html"
        })
final class SolveCommand extends BaseCommand {
    /** Beyond this, timing the file's own order would take seconds that only a planner's table is worth. */
    private static final int MOST_OPERATIONS_TO_COMPARE = 20_000;

    @Parameters(
            paramLabel = "FILE",
            description = "The instance, a table of orders, a folder of tables, or changeovers alone.")
    Path file = Path.of("");

    @Option(names = "--method", paramLabel = "NAME", description = "See 'changeover methods' (default hybrid).")
    String method = "hybrid";

    @Option(names = "-P", paramLabel = "KEY=VALUE", description = "A parameter of the method.")
    Map<String, String> parameters = new LinkedHashMap<>();

    @Mixin
    LimitFlags limits = new LimitFlags();

    @Option(names = "--cold", description = "Give an exact method no schedule to start from.")
    boolean cold;

    @Option(
            names = "--warm-start",
            paramLabel = "RESULT",
            description = "Start from this schedule, and stay close to it. The orders may have changed since.")
    @Nullable
    Path warmStart;

    @Option(
            names = "--keep",
            paramLabel = "PLAN",
            description = "Replan: keep what this plan has begun by --until, and stay close to the rest.")
    @Nullable
    Path keep;

    @Option(
            names = "--until",
            paramLabel = "TIME",
            description = "For --keep: now, as a number or a date and time. Nothing else starts before it.")
    @Nullable
    String until;

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    @Option(names = "--output", paramLabel = "FILE", description = "Also write the result, as .json, .csv or .xlsx.")
    @Nullable
    Path output;

    @Option(
            names = "--certificate",
            paramLabel = "FILE",
            description = "Also write a proof of the bound, for 'changeover verify'; as text if named .txt.")
    @Nullable
    Path certificate;

    @Mixin
    PlanFlags plans = new PlanFlags();

    @Mixin
    InputFlags input = new InputFlags();

    @Override
    public Integer call() throws IOException {
        Method chosen = Changeover.method(method);
        Options.Builder options = limits.options().cold(cold);
        parameters.forEach(options::parameter);
        if ((keep == null) != (until == null)) {
            throw new InputException("--keep and --until go together");
        }
        if (keep != null && (warmStart != null || certificate != null)) {
            throw new InputException(
                    warmStart != null
                            ? "--keep starts from its plan already, and takes no --warm-start"
                            : "there are no rules yet for a certificate with --keep");
        }
        if (output != null) {
            boolean isTable = PlanWriter.formatOf(output).isTable();
            OutputFile.requireWritable(output, input.files(List.of(file)));
            if (!isTable) {
                OutputFile.warnUnlessNamedJson(
                        output, "--output writes .json, .csv or .xlsx, and --gantt writes charts");
            }
        }
        if (certificate != null) {
            OutputFile.requireWritable(certificate, input.files(List.of(file)));
            if (output != null
                    && certificate
                            .toAbsolutePath()
                            .normalize()
                            .equals(output.toAbsolutePath().normalize())) {
                throw new InputException(certificate + ": --output and --certificate need a file each");
            }
        }
        plans.requireWritable(input.files(List.of(file)));
        Input read = input.read(file, err());
        Replanning replanning = replanning(read);
        Instance instance = replanning == null ? read.instance() : replanning.problem();
        if (replanning != null && !(cold && keep != null)) {
            replanning.startFrom(options);
        }
        Times times = Times.of(read, input.options());
        Result result;
        try (LiveLine line = new LiveLine(err(), value -> times.total(instance, value))) {
            Options watched =
                    options.onProgress(line).stopWhen(Interruption.watch()).build();
            result = certificate == null
                    ? chosen.solve(instance, watched)
                    : Certifier.solve(chosen, instance, watched, certificate);
        } catch (NotApplicableException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
        result = replanning == null ? result : replanning.finish(result);
        // A conflict may name what is kept.
        report(result.schedule().isEmpty() ? read.with(instance) : read, times, result);
        return result.schedule().isEmpty() ? Exit.NO_SCHEDULE : Exit.DONE;
    }

    private void report(Input read, Times times, Result result) throws IOException {
        Optional<Saving> saving =
                read.isTable() || (!json && read.instance().operationCount() <= MOST_OPERATIONS_TO_COMPARE)
                        ? Saving.of(read, result)
                        : Optional.empty();
        PlanWriter writer = new PlanWriter(read, times, result, saving);
        ResultReport report = new ResultReport(read, times, result, saving);
        // Printed first, so that the result is not lost if a file cannot be written.
        if (json) {
            writer.writeJson(out());
            if (read.isTable()) {
                report.unplannedLateness().ifPresent(err()::println);
            }
        } else {
            out().print(report.text());
        }
        out().flush();
        if (output != null
                && result.schedule().isEmpty()
                && PlanWriter.formatOf(output).isTable()) {
            err().println(Text.printable(output + " was not written, as there is no schedule"));
        } else if (output != null) {
            writer.write(output, report.figures().rows());
        }
        plans.draw(read, times, result, err());
    }

    private @Nullable Replanning replanning(Input read) {
        Path path = keep != null ? keep : warmStart;
        if (path == null) {
            return null;
        }
        BigDecimal now = until == null ? null : read.clock().moment("until", until, input.options());
        Result plan = keep != null
                ? plans.readAsCarriedOut(path, read, input, err())
                : plans.read(path, read, input, false, err());
        try {
            Replanning replanning = new Replanning(read.instance(), plan, now);
            if (keep == null && !replanning.sharesAnOperation()) {
                throw new InputException("the warm start is not feasible: it has none of these operations");
            }
            return replanning;
        } catch (InputException e) {
            throw new InputException(path + ": " + e.getMessage(), e);
        }
    }
}
