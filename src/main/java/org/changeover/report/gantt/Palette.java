package org.changeover.report.gantt;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.changeover.model.Instance;
import org.changeover.report.Html;

/** A colour for each family: ten that colour-blind readers can tell apart, then the same ten paler, then round again. */
final class Palette {
    private static final double PALING = 0.55;
    private static final int LIGHT = 135;

    private final Map<String, Integer> indices = new LinkedHashMap<>();

    Palette(Instance instance) {
        instance.jobs()
                .forEach(job -> job.operations()
                        .forEach(operation -> indices.putIfAbsent(job.familyOf(operation), indices.size())));
    }

    /** The families that have a colour to themselves among those listed. */
    List<String> listed() {
        return indices.keySet().stream().limit(2L * Html.COLOURS.size()).toList();
    }

    int unlisted() {
        return indices.size() - listed().size();
    }

    String fill(String family) {
        return "#%02x%02x%02x".formatted(channel(family, 16), channel(family, 8), channel(family, 0));
    }

    boolean isDark(String family) {
        return 0.299 * channel(family, 16) + 0.587 * channel(family, 8) + 0.114 * channel(family, 0) < LIGHT;
    }

    private int channel(String family, int shift) {
        int index = requireNonNull(indices.get(family));
        int value =
                Integer.parseInt(Html.COLOURS.get(index % Html.COLOURS.size()).substring(1), 16) >> shift & 255;
        return index / Html.COLOURS.size() % 2 == 0 ? value : (int) (value + PALING * (255 - value));
    }
}
