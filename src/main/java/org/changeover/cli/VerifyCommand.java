package org.changeover.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.changeover.Changeover;
import org.changeover.io.json.JsonOutput;
import org.changeover.proof.Verification;
import org.changeover.proof.Verifier;
import org.changeover.report.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        description = "Check that a certificate proves its bound for an instance.",
        sortOptions = false,
        footer = "%nExample:%n  changeover verify instances/job-shop.json proof.gz")
final class VerifyCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "FILE", description = "The instance.")
    Path file = Path.of("");

    @Parameters(index = "1", paramLabel = "CERTIFICATE", description = "From 'changeover solve --certificate'.")
    Path certificate = Path.of("");

    @Option(names = "--json", description = "Print the verdict as JSON.")
    boolean json;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Refuse a proof that takes longer to check (default 3600).")
    double seconds = (double) Verifier.TIME_LIMIT.toSeconds();

    @Mixin
    InputFlags input = new InputFlags();

    @Override
    public Integer call() throws IOException {
        Verification verification =
                Changeover.verify(input.read(file, err()).instance(), certificate, LimitFlags.duration(seconds));
        if (json) {
            JsonOutput.object(out(), 0, fields -> {
                fields.writeBooleanField("valid", verification.valid());
                JsonOutput.number(fields, "bound", verification.bound());
                if (verification.infeasible()) {
                    fields.writeBooleanField("infeasible", true);
                }
                if (!verification.valid()) {
                    fields.writeNumberField("line", verification.line());
                    JsonOutput.text(fields, "message", verification.refusal());
                }
            });
        } else {
            out().println(Text.printable(verification.toString()));
        }
        out().flush();
        return verification.valid() ? Exit.DONE : Exit.CHECK_FAILED;
    }
}
