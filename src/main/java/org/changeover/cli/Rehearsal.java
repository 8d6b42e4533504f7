package org.changeover.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/** Solves a small example of each kind, so that the launcher can archive the classes that runs load. */
public final class Rehearsal {
    private Rehearsal() {}

    /** The one argument is the folder of examples. */
    public static void main(String[] args) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        for (String run : List.of(
                "paint-line.json --method cpsat-circuit",
                "job-shop.json --json",
                "job-shop.json --method local-search",
                "just-in-time.json",
                "just-in-time.json --method path-bnb",
                "one-line.json",
                "two-mixers.json",
                "bottling-lines.json",
                "pump-assembly.json")) {
            String[] words = ("solve " + run + " --time-limit 0.4").split(" ", -1);
            words[1] = Path.of(args[0], words[1]).toString();
            Main.run(nowhere, nowhere, words);
        }
        System.exit(0);
    }
}
