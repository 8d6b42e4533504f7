package org.changeover;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.changeover.certificate.Certifier;
import org.changeover.check.Checker;
import org.changeover.check.Verdict;
import org.changeover.hybrid.Catalog;
import org.changeover.io.Input;
import org.changeover.io.file.OutputFile;
import org.changeover.io.file.ReadOptions;
import org.changeover.io.file.Source;
import org.changeover.io.json.InstanceJsonWriter;
import org.changeover.io.json.ResultJson;
import org.changeover.io.table.grid.Reading;
import org.changeover.model.InputException;
import org.changeover.model.Instance;
import org.changeover.model.Result;
import org.changeover.proof.Verification;
import org.changeover.proof.Verifier;
import org.changeover.solve.Method;
import org.changeover.solve.NotApplicableException;
import org.changeover.solve.Options;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads, solves and checks. Bad input raises an {@link InputException} whose message names the file, place and cause.
 */
public final class Changeover {
    private Changeover() {}

    /**
     * Reads an instance, in whichever format its content shows. A workbook, or a folder of CSV files, may hold a whole
     * plant. How tables were read goes to the log, and whatever is in doubt as a warning.
     */
    public static Instance read(Path file) {
        return logged(Input.read(file));
    }

    /** Reads a table of orders with a table of changeovers, each as CSV or as a workbook. */
    public static Instance read(Path orders, Path changeovers) {
        return logged(Input.read(Source.of(orders), ReadOptions.NONE.with(List.of(changeovers.toString()), Map.of())));
    }

    /**
     * Reads an instance with the command line's flags for reading.
     *
     * @param flags a word each, as in {@code List.of("--origin", "2027-03-01T06:00", "--column", "duration=Laufzeit")}
     */
    public static Instance readWith(Path file, List<String> flags) {
        return logged(Input.read(Source.of(file), ReadOptions.parse(flags)));
    }

    private static Instance logged(Input input) {
        Logger log = LoggerFactory.getLogger(Changeover.class);
        for (String line : input.account()) {
            if (line.startsWith(Reading.WARNING)) {
                log.warn("{}", line.substring(Reading.WARNING.length()));
            } else {
                log.info("{}", line);
            }
        }
        return input.instance();
    }

    /** Reads a result as it is stated, without checking it. */
    public static Result readResult(Path file) {
        return ResultJson.read(Source.of(file));
    }

    /** Solves with the default options. */
    public static Result solve(Instance instance) {
        return solve(instance, Options.builder().build());
    }

    /**
     * Solves. Any schedule in the result has passed the checker.
     *
     * @throws NotApplicableException if the method does not apply to the instance
     */
    public static Result solve(Instance instance, Options options) {
        return method(options.method()).solve(instance, options);
    }

    /**
     * Solves, and writes a certificate for as much of the bound as the time limit allows. The file is text if its name ends in
     * .txt, and else compressed with gzip. {@link Result#certifiedBound()} says what it proves.
     *
     * @throws NotApplicableException before solving, if the method does not apply or there are no rules for the instance yet
     */
    public static Result solve(Instance instance, Options options, Path certificate) {
        return Certifier.solve(method(options.method()), instance, options, certificate);
    }

    /** Checks what a certificate proves of an instance, for at most an hour. */
    public static Verification verify(Instance instance, Path certificate) {
        return verify(instance, certificate, Verifier.TIME_LIMIT);
    }

    /** The same with another time limit, after which the certificate is refused. */
    public static Verification verify(Instance instance, Path certificate, Duration timeLimit) {
        try (InputStream in = Files.newInputStream(certificate)) {
            return Verifier.verify(instance, in, timeLimit);
        } catch (IOException e) {
            throw new InputException(certificate + ": cannot be read: " + OutputFile.reason(e), e);
        }
    }

    /** Recomputes everything that a result states. */
    public static Verdict check(Instance instance, Result result) {
        return Checker.check(instance, result);
    }

    /** The names of the built-in methods. */
    public static List<String> methods() {
        return Catalog.names();
    }

    /** A built-in method by name. */
    public static Method method(String name) {
        return Catalog.method(name);
    }

    /** Writes an instance as JSON, whole or not at all: in format 1, or in format 2 if it has any {@link Instance#features()}. */
    public static void write(Instance instance, Path file) {
        OutputFile.writeText(file, out -> InstanceJsonWriter.write(instance, out));
    }

    /** Writes a result in format 1, whole or not at all. */
    public static void write(Result result, Path file) {
        OutputFile.writeText(file, out -> ResultJson.write(result, out));
    }
}
