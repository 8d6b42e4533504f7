package org.changeover.sheet;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.changeover.io.Format;
import org.changeover.io.ReadOptions;
import org.changeover.io.Rounding;
import org.changeover.io.Source;

/** One act of reading tables: what the user asked for, and what they must be told. */
final class Reading {
    final ReadOptions options;
    private final Map<String, String> notes = new LinkedHashMap<>();
    private final Map<Source, Rounding> roundings = new LinkedHashMap<>();

    Reading(ReadOptions options) {
        this.options = options;
    }

    /** The tables of a file: one for CSV, and one for each visible sheet that is not empty. */
    List<Grid> grids(Source source, Format format) {
        List<Grid> grids = (format == Format.XLSX
                        ? WorkbookReader.read(source, this)
                        : List.of(CsvReader.read(source, this)))
                .stream().filter(grid -> grid.size() > 0).toList();
        if (grids.isEmpty()) {
            throw source.error("the file is empty");
        }
        return grids;
    }

    void note(String note) {
        note(note, () -> note);
    }

    /** Only the first note on a topic is kept. */
    void note(String topic, Supplier<String> note) {
        notes.computeIfAbsent(topic, key -> note.get());
    }

    BigDecimal rounded(BigDecimal value, Grid grid, int row, int column) {
        return roundings.computeIfAbsent(grid.source, Rounding::new).apply(value, () -> grid.place(row, column));
    }

    /** Ends a reading that went well. */
    List<String> finish() {
        roundings.values().forEach(Rounding::warn);
        return List.copyOf(notes.values());
    }
}
