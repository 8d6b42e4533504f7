package org.changeover.cli;

import static java.util.Objects.requireNonNull;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Print the script that completes commands and flags in bash and zsh.",
        footer = "%nExample:%n  source <(changeover completion)")
final class CompletionCommand extends BaseCommand {
    @Override
    public Integer call() {
        out().print(AutoComplete.bash("changeover", requireNonNull(spec).root().commandLine()));
        return Exit.DONE;
    }
}
