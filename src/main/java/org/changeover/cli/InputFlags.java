package org.changeover.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import org.changeover.io.Format;
import org.changeover.io.InstanceFiles;
import org.changeover.io.Overrides;
import org.changeover.io.Source;
import org.changeover.model.InputException;
import org.changeover.model.Instance;
import org.changeover.model.Objective;
import org.changeover.model.SetupMode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that reads an instance. */
final class InputFlags {
    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "Where the content does not tell: ${COMPLETION-CANDIDATES}.")
    @Nullable
    Format format;

    @Option(
            names = "--objective",
            paramLabel = "NAME",
            description = "In place of the file's: ${COMPLETION-CANDIDATES}.")
    @Nullable
    Objective objective;

    @Option(
            names = "--setup-mode",
            paramLabel = "NAME",
            description = "In place of the file's: ${COMPLETION-CANDIDATES}.")
    @Nullable
    SetupMode setupMode;

    @Option(
            names = "--due-date",
            paramLabel = "TIME",
            description = "The due date of the jobs that have none of their own.")
    @Nullable
    BigDecimal dueDate;

    Instance read(Path file) {
        if (dueDate != null && dueDate.signum() < 0) {
            throw new InputException("--due-date must not be negative, but is " + dueDate);
        }
        return InstanceFiles.read(Source.of(file), format, new Overrides(objective, setupMode, dueDate));
    }
}
