package org.changeover.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.changeover.Changeover;
import org.changeover.check.Verdict;
import org.changeover.io.OutputFile;
import org.changeover.io.ResultJson;
import org.changeover.model.InputException;
import org.changeover.model.Instance;
import org.changeover.model.Result;
import org.changeover.report.ResultReport;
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
        footer = "%nExample:%n  changeover solve instances/paint-line.json --time-limit 10 --output plan.json")
final class SolveCommand extends BaseCommand {
    @Parameters(paramLabel = "FILE", description = "The instance.")
    Path file = Path.of("");

    @Option(names = "--method", paramLabel = "NAME", description = "See 'changeover methods' (default hybrid).")
    String method = "hybrid";

    @Option(names = "-P", paramLabel = "KEY=VALUE", description = "A parameter of the method.")
    Map<String, String> parameters = new LinkedHashMap<>();

    @Mixin
    LimitFlags limits = new LimitFlags();

    @Option(names = "--cold", description = "Give an exact method no schedule to start from.")
    boolean cold;

    @Option(names = "--warm-start", paramLabel = "RESULT", description = "Start from this schedule.")
    @Nullable
    Path warmStart;

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    @Option(names = "--output", paramLabel = "FILE", description = "Also write the result to a file.")
    @Nullable
    Path output;

    @Mixin
    InputFlags input = new InputFlags();

    @Override
    public Integer call() throws IOException {
        Method chosen = Changeover.method(method);
        Options.Builder options = limits.options().cold(cold);
        parameters.forEach(options::parameter);
        if (output != null) {
            OutputFile.requireWritable(output, List.of(file));
        }
        Instance instance = input.read(file);
        if (warmStart != null) {
            options.warmStart(feasibleStart(instance, warmStart));
        }
        Result result;
        try (LiveLine line = new LiveLine(err())) {
            result = chosen.solve(
                    instance,
                    options.onProgress(line).stopWhen(Interruption.watch()).build());
        } catch (NotApplicableException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
        // Printed first, so that the result is not lost if the file cannot be written.
        if (json) {
            ResultJson.write(result, out());
        } else {
            out().print(ResultReport.text(instance, result));
        }
        out().flush();
        if (output != null) {
            Changeover.write(result, output);
        }
        return result.schedule().isEmpty() ? Exit.NO_SCHEDULE : Exit.DONE;
    }

    private static Result feasibleStart(Instance instance, Path path) {
        Result start = Changeover.readResult(path);
        Verdict verdict = Changeover.check(instance, start);
        if (!verdict.feasible()) {
            throw new InputException(path + ": the warm start is not feasible: "
                    + verdict.violations().get(0));
        }
        return start;
    }
}
