package org.changeover.cli;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.changeover.model.Decimals;
import org.changeover.model.InputException;
import org.changeover.solve.Options;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that solves. */
final class LimitFlags {
    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "For each run (default 60; 10 on random instances; 5 in compare; in a suite, its own).")
    @Nullable
    Double seconds;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    @Nullable
    Integer threads;

    @Option(names = "--seed", paramLabel = "N", description = "For all random choices (default 0).")
    long seed;

    Options.Builder options() {
        Options.Builder options = Options.builder().seed(seed);
        if (seconds != null) {
            options.timeLimit(duration(seconds));
        }
        return threads == null ? options : options.threads(threads);
    }

    static Duration duration(double seconds) {
        if (!(seconds >= 0)) {
            throw new InputException("--time-limit must be a number of seconds, not negative, but is " + seconds);
        }
        return Duration.ofNanos((long) (seconds * 1e9));
    }

    /** These flags as they would be typed. */
    List<String> words() {
        List<String> words = new ArrayList<>();
        if (seconds != null) {
            words.addAll(List.of("--time-limit", Decimals.text(BigDecimal.valueOf(Math.min(seconds, 1e9)))));
        }
        if (threads != null) {
            words.addAll(List.of("--threads", threads.toString()));
        }
        if (seed != 0) {
            words.addAll(List.of("--seed", Long.toString(seed)));
        }
        return words;
    }
}
