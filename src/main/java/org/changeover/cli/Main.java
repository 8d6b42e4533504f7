package org.changeover.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.changeover.io.file.Format;
import org.changeover.io.file.Names;
import org.changeover.io.table.plan.PlanReader;
import org.changeover.model.InputException;
import org.changeover.model.SetupMode;
import org.changeover.model.WeightedSum;
import org.changeover.report.Text;
import org.changeover.solve.SolverFaultException;
import org.changeover.study.bench.Platform;
import org.changeover.verify.Scope;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The entry point. */
@Command(
        name = "changeover",
        description = "Scheduling with sequence-dependent setup times.",
        synopsisSubcommandLabel = "COMMAND",
        footer = "%nExample:%n  changeover solve instances/paint-line.json")
public final class Main {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    @Option(
            names = {"-v", "--verbose"},
            scope = CommandLine.ScopeType.INHERIT,
            description = "Log more; twice for the solvers' own logs.")
    void verbose(boolean[] flags) {
        Logging.setVerbosity(flags.length);
    }

    public static void main(String[] args) {
        // No flag has these types, and loading them would slow every start.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        PrintWriter out = utf8(FileDescriptor.out);
        PrintWriter err = utf8(FileDescriptor.err);
        Interruption.allow();
        OutOfMemory.endsProcess();
        Interruption.exit(run(out, err, args));
    }

    private static PrintWriter utf8(FileDescriptor stream) {
        return new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8)));
    }

    /** Runs one command line, and returns its exit code. */
    static int run(PrintWriter out, PrintWriter err, String... args) {
        Logging.start(err);
        CommandLine commands = commandsFor(args)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(100)
                .registerConverter(Format.class, named("format", Format.values()))
                .registerConverter(Scope.Feature.class, named("feature", Scope.Feature.values()))
                .registerConverter(PlanReader.Follow.class, named("order", PlanReader.Follow.values()))
                .registerConverter(WeightedSum.class, converter(WeightedSum::parse))
                .registerConverter(SetupMode.class, named("setup mode", SetupMode.values()))
                .setParameterExceptionHandler((e, arguments) -> fail(
                        err,
                        Exit.BAD_INPUT,
                        e.getMessage() + " (see "
                                + e.getCommandLine().getCommandSpec().qualifiedName() + " --help)"))
                .setExecutionExceptionHandler((e, command, parsed) -> failure(err, e));
        commands.getSubcommands()
                .values()
                .forEach(command -> command.getCommandSpec().usageMessage().abbreviateSynopsis(true));
        commands.getCommandSpec().versionProvider(() -> new String[] {"changeover " + Platform.version()});
        try {
            if (args.length == 0) {
                commands.usage(err);
                return Exit.BAD_INPUT;
            }
            int code = commands.execute(args);
            return out.checkError() ? fail(err, Exit.BAD_INPUT, "standard output cannot be written") : code;
        } catch (Error e) {
            return failure(err, e);
        } finally {
            err.flush();
        }
    }

    /** Setting up a command takes a noticeable time, so only the one that is named is, unless it needs the others. */
    static CommandLine commandsFor(String... args) {
        Map<String, Supplier<Object>> all = new LinkedHashMap<>();
        all.put("solve", () -> new SolveCommand());
        all.put("serve", () -> new ServeCommand());
        all.put("check", () -> new CheckCommand());
        all.put("verify", () -> new VerifyCommand());
        all.put("methods", () -> new MethodsCommand());
        all.put("crosscheck", () -> new CrosscheckCommand());
        all.put("compare", () -> new CompareCommand());
        all.put("export", () -> new ExportCommand());
        all.put("convert", () -> new ConvertCommand());
        all.put("template", () -> new TemplateCommand());
        all.put("bench", () -> new BenchCommand());
        all.put("completion", () -> new CompletionCommand());
        all.put("generate", () -> GenerateCommand.all());
        if (args.length > 0 && all.containsKey(args[0]) && !args[0].equals("completion")) {
            all.keySet().retainAll(Set.of(args[0]));
        }
        CommandLine commands = new CommandLine(new Main());
        all.forEach((name, command) -> commands.addSubcommand(name, command.get()));
        return commands;
    }

    private static <T> CommandLine.ITypeConverter<T> named(String what, T[] values) {
        return converter(text -> Names.parse(what, text, values));
    }

    private static <T> CommandLine.ITypeConverter<T> converter(Function<String, T> parse) {
        return text -> {
            try {
                return parse.apply(text);
            } catch (InputException e) {
                throw new CommandLine.TypeConversionException(e.getMessage());
            }
        };
    }

    private static int failure(PrintWriter err, Throwable e) {
        OutOfMemoryError outOfMemory = OutOfMemory.behind(e);
        if (outOfMemory != null) {
            // It ends this thread, and is reported as on any other.
            throw outOfMemory;
        }
        if (e instanceof InputException) {
            return fail(err, Exit.BAD_INPUT, String.valueOf(e.getMessage()));
        }
        LoggerFactory.getLogger(Main.class).info("the fault in full", e);

        return fail(
                err,
                Exit.FAULT,
                "internal fault, please report it with the output of -v: "
                        + (e instanceof SolverFaultException ? e.getMessage() : e));
    }

    private static int fail(PrintWriter err, int code, String message) {
        err.println("changeover: " + Text.printable(message));
        return code;
    }
}
