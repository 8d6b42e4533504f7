package org.changeover.report;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.changeover.model.Decimals;
import org.changeover.model.Instance;
import org.changeover.model.Objective;
import org.changeover.model.Result;

/** Numbers and names as they stand in reports. */
public final class Text {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

    private Text() {}

    /** The text with control characters spelt out, so that a name cannot break a line or drive the terminal. */
    public static String printable(String text) {
        return CONTROL.matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(
                        "\\u%04x".formatted((int) match.group().charAt(0))));
    }

    public static String number(Optional<BigDecimal> value) {
        return value.map(Decimals::text).orElse("-");
    }

    public static String fixed(double value, int places) {
        return String.format(Locale.ROOT, "%." + places + "f", value);
    }

    /** A gap that is open never reads as zero. */
    public static String gap(Result result) {
        return result.gap().stream()
                .mapToObj(gap -> fixed((gap == 0 ? 0 : Math.max(0.01, 100 * gap)), 2) + " %")
                .findFirst()
                .orElse("-");
    }

    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    public static String objectiveName(Instance instance) {
        return instance.objective() == Objective.MAKESPAN ? "makespan" : "penalty";
    }

    /** An instance in one line. */
    public static String describe(Instance instance) {
        return printable("%s%s, %s, %s; %s, %s setups"
                .formatted(
                        instance.name().isEmpty() ? "" : instance.name() + ": ",
                        count(instance.jobs().size(), "job"),
                        count(instance.machines().size(), "machine"),
                        count(instance.operationCount(), "operation"),
                        instance.objective(),
                        instance.setupMode()));
    }
}
