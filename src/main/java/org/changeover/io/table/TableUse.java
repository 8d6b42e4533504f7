package org.changeover.io.table;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a sheet or file was read as, and each column's header with its uses and unit; those are empty for one that is not used. */
public record TableUse(String name, String kind, Map<String, String> columns) {
    /** What {@code --table} can call a table. */
    public static List<String> kinds() {
        return Stream.of(Kind.values()).map(Kind::toString).toList();
    }
}
