package org.changeover.io;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The formats that an instance can be read from. */
public enum Format {
    JSON("json"),
    JSPLIB("jsplib"),
    BRUCKER_THIELE("brucker-thiele"),
    TSPLIB("tsplib"),
    WTSDS("wtsds"),
    CDD("cdd");

    private final String label;

    Format(String label) {
        this.label = label;
    }

    /** Tells the format by the file's first line. */
    static Format of(Source source) {
        return Words.read(source, words -> {
            if (!words.hasNext()) {
                throw source.error("the file is empty");
            }
            List<String> first = words.nextLine("the first line", 4);
            if (first.get(0).startsWith("{") || first.get(0).startsWith("[")) {
                return JSON;
            }
            if (String.join(" ", first).matches("(NAME|TYPE|COMMENT|DIMENSION) ?:.*")) {
                return TSPLIB;
            }
            if (String.join(" ", first).startsWith("Problem Instance")) {
                return WTSDS;
            }
            if (first.stream().allMatch(word -> word.matches("[-+]?[0-9.]+"))) {
                if (first.size() == 1) {
                    return CDD;
                }
                if (first.size() == 2) {
                    return JSPLIB;
                }
                if (first.size() == 3) {
                    return BRUCKER_THIELE;
                }
            }
            throw words.error("cannot tell the format from the start of the file; name it with --format "
                    + Stream.of(values()).map(Format::toString).collect(Collectors.joining("|")));
        });
    }

    @Override
    public String toString() {
        return label;
    }
}
