package org.changeover.io;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import org.changeover.model.InputException;
import org.changeover.model.Instance;
import org.changeover.model.Objective;
import org.changeover.model.SetupMode;

/** What a user says about an instance file: its format, and values in place of its own. */
public final class ReadOptions {
    public static final ReadOptions NONE = of(Map.of());

    private final Map<String, String> flags;

    private ReadOptions(Map<String, String> flags) {
        this.flags = Map.copyOf(flags);
    }

    /** From the command line's flags, named without their dashes. */
    public static ReadOptions of(Map<String, String> flags) {
        flags.keySet()
                .forEach(flag -> Names.parse("flag", flag, new String[] {
                    "format", "objective", "setup-mode", "due-date", "index", "due-factor"
                }));
        ReadOptions options = new ReadOptions(flags);
        options.apply(Instance.builder());
        return options;
    }

    Optional<Format> format() {
        return choice("format", Format.values());
    }

    Instance build(Instance.Builder instance) {
        return apply(instance).build();
    }

    private Instance.Builder apply(Instance.Builder instance) {
        choice("objective", Objective.values()).ifPresent(instance::objective);
        choice("setup-mode", SetupMode.values()).ifPresent(instance::setupMode);
        amount("due-date").ifPresent(instance::dueDate);
        return instance;
    }

    boolean has(String flag) {
        return flags.containsKey(flag);
    }

    private Optional<String> text(String flag) {
        return Optional.ofNullable(flags.get(flag));
    }

    private <T> Optional<T> choice(String flag, T[] values) {
        return text(flag).map(text -> Names.parse(flag, text, values));
    }

    Optional<BigDecimal> amount(String flag) {
        return text(flag).map(text -> {
            if (!text.matches("\\+?(\\d{1,19}\\.?\\d{0,30}|\\.\\d{1,30})([eE][-+]?\\d)?")) {
                throw new InputException("--" + flag + " must be a number, not negative, but is " + Names.quote(text));
            }
            return new BigDecimal(text);
        });
    }
}
