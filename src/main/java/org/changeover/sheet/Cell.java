package org.changeover.sheet;

import java.util.regex.Pattern;
import org.changeover.io.CsvOutput;
import org.changeover.io.Names;

/** A cell as it was saved. A workbook's numbers, dates and times stand as plain text, with a point and in ISO order. */
record Cell(String raw, String text, Kind kind) {
    enum Kind {
        TEXT,
        NUMBER,
        DATE,
        FORMULA_WITHOUT_VALUE
    }

    private static final Pattern STRAY_SPACE =
            Pattern.compile("^[\\h\\s\\u200b\\ufeff]++|(?<![\\h\\s\\u200b\\ufeff])[\\h\\s\\u200b\\ufeff]++$");

    static final Cell BLANK = of("", Kind.TEXT);

    static Cell of(String raw, Kind kind) {
        return new Cell(raw, STRAY_SPACE.matcher(raw).replaceAll(""), kind);
    }

    boolean isBlank() {
        return text.isEmpty();
    }

    /** The text as a name. */
    String label() {
        return Labels.tidy(CsvOutput.unguarded(text));
    }

    String quoted() {
        return Names.quote(text);
    }
}
