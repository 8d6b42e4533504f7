package org.changeover.web;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.changeover.io.file.Names;
import org.changeover.io.file.ReadOptions;
import org.changeover.model.InputException;

/** What a planner has said about how to read the files. Each is a flag of the command line, and none can name a file. */
final class Corrections {
    static final String TABLE = "table:";
    static final String COLUMN = "column:";
    static final String IGNORED = "not used";
    private static final int MOST = 500;

    /** A flag with its label. Without choices it takes any text, for which there is an example. */
    record Setting(String flag, String label, String example, List<String> choices) {
        static Setting of(String flag, String label, String... choices) {
            return new Setting(flag, label, "", List.of(choices));
        }
    }

    static final List<Setting> SETTINGS = List.of(
            new Setting("origin", "The plan begins at", "2027-03-01 06:00", List.of()),
            new Setting("time-zone", "Time zone", "Europe/Berlin", List.of()),
            new Setting("shifts", "Working hours", "Mon-Fri 06:00-22:00", List.of()),
            Setting.of("unit", "Plain numbers are", "seconds", "minutes", "hours", "days"),
            Setting.of("setups-unit", "Changeovers are in", "seconds", "minutes", "hours", "days"),
            Setting.of("rate-per", "Rates are per", "seconds", "minutes", "hours", "days"),
            Setting.of("missing-setup", "A blank changeover is", "zero", "forbidden"),
            Setting.of("matrix-rows", "A matrix's rows are the product changed", "from", "to"),
            Setting.of("labels", "A matrix has labels", "both", "top", "none", "numbered"),
            Setting.of("combine", "Of several changeovers, take the", "sum", "largest"),
            Setting.of("setup-mode", "Setups are", "anticipatory", "attached"),
            Setting.of("machines-as", "An order's machines are a", "route", "choice"),
            Setting.of("machine-lists", "A cell such as Cut/Fold is", "split", "whole"),
            Setting.of("priority", "The most urgent priority", "low-first", "high-first"),
            Setting.of("date-order", "Dates are", "dmy", "mdy"),
            Setting.of("date-alone", "A due date without a time means the day's", "start", "end"),
            Setting.of("decimal", "The decimal mark", "point", "comma"));

    private final Map<String, String> values = new LinkedHashMap<>();

    /** An empty value takes a correction back. */
    void set(String key, String value) {
        if (!(key.startsWith(TABLE)
                        || key.startsWith(COLUMN)
                        || key.equals("objective")
                        || SETTINGS.stream().anyMatch(setting -> setting.flag.equals(key)))
                || values.size() > MOST) {
            throw new InputException("the page has no setting " + Names.quote(key));
        }
        values.remove(key);
        if (!value.isBlank()) {
            values.put(key, value.strip());
        }
    }

    String get(String key) {
        return values.getOrDefault(key, "");
    }

    /** Each flag is one word with its value, so that no value can stand as a flag. */
    List<String> flags() {
        return values.entrySet().stream()
                .map(entry -> flag(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static String flag(String key, String value) {
        String name = key.substring(key.indexOf(':') + 1);
        if (key.startsWith(TABLE)) {
            return "--table=" + name + "=" + value;
        }
        if (key.startsWith(COLUMN)) {
            return value.equals(IGNORED) ? "--ignore=" + name : "--column=" + value + "=" + name;
        }
        return "--" + key + "=" + value;
    }

    ReadOptions options() {
        return ReadOptions.parse(flags());
    }
}
