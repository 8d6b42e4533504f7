package org.changeover.process;

import java.util.List;
import java.util.stream.Collectors;

/** The platform's shell. */
public final class Shell {
    private static final boolean WINDOWS = System.getProperty("os.name", "").startsWith("Windows");

    private Shell() {}

    public static ProcessBuilder command(String line) {
        return WINDOWS ? new ProcessBuilder("cmd", "/c", line) : new ProcessBuilder("/bin/sh", "-c", line);
    }

    /** The text as one word that the shell leaves as it is. */
    public static String quote(String text) {
        if (text.matches("[A-Za-z0-9_./:=,+@-]+")) {
            return text;
        }
        return WINDOWS ? '"' + text.replace("\"", "\"\"") + '"' : "'" + text.replace("'", "'\\''") + "'";
    }

    public static String line(List<String> words) {
        return words.stream().map(Shell::quote).collect(Collectors.joining(" "));
    }
}
