package org.changeover.run;

import java.util.Locale;
import java.util.Optional;
import org.changeover.solve.Options;

/** How much memory a model may take. */
public final class Memory {
    /** For the engines that keep networks and open subproblems. */
    public static final Parameter CAP = Parameter.count(
            "memory",
            "MiB for networks, tables and open subproblems; when they are full the search goes depth first",
            "1024");

    private Memory() {}

    /** What {@link #CAP} and the heap allow. */
    public static double allowedBytes(Options options) {
        return Math.min(Runtime.getRuntime().maxMemory() / 3.0, CAP.number(options) * 0x1p20);
    }

    /** Why a model of this size is not built, if it is too large. The heap's limit stands for native memory too. */
    public static Optional<String> objection(double bytes, String size) {
        double allowed = Runtime.getRuntime().maxMemory();
        if (bytes <= allowed) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "the model is too large for memory: its %s need about %.1f GiB, and %.1f GiB are allowed (java -Xmx)",
                size,
                bytes / (1 << 30),
                allowed / (1 << 30)));
    }
}
