package org.changeover.report.gantt;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.changeover.check.Verdict;
import org.changeover.io.Input;
import org.changeover.io.file.OutputFile;
import org.changeover.io.table.grid.Clock;
import org.changeover.io.table.plan.Times;
import org.changeover.model.InputException;
import org.changeover.model.Result;
import org.changeover.model.Status;
import org.changeover.report.Html;
import org.changeover.report.Text;

/** A feasible schedule as a chart: an SVG picture, or a page that zooms. */
public final class Gantt {
    private static final int MARGIN = 16;
    private static final int TITLE = 52;

    /** The pixels that a landscape page has for the lanes, beside the title and the legend. */
    private static final int PAPER_HEIGHT = 480;

    private static final String PATTERNS = """
            <defs><pattern id="hatch" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">\
            <rect width="5" height="5" fill="#fff"/><rect width="1.5" height="5" fill="#666"/></pattern>\
            <pattern id="stripes" width="3" height="3" patternUnits="userSpaceOnUse">\
            <rect width="1" height="3" fill="#c3cbd6"/></pattern></defs>
            """;

    private final Input input;
    private final Times times;
    private final Result result;
    private final Verdict verdict;

    public Gantt(Input input, Result result, Verdict verdict) {
        this(input, Times.of(input), result, verdict);
    }

    public Gantt(Input input, Times times, Result result, Verdict verdict) {
        this.times = times;
        this.input = input;
        this.result = result;
        this.verdict = verdict;
    }

    public static void requireKnownExtension(Path file) {
        if (!List.of("svg", "html", "htm").contains(OutputFile.extension(file))) {
            throw new InputException(file + ": --gantt writes .svg or .html");
        }
    }

    public void write(Path file) {
        OutputFile.writeText(file, out -> out.write(OutputFile.extension(file).equals("svg") ? picture() : page()));
    }

    private String title() {
        return input.instance().name().isEmpty() ? "Schedule" : input.instance().name();
    }

    private String summary() {
        return Text.value(input.instance(), times, verdict)
                + (result.foundBy().isEmpty()
                        ? ""
                        : result.status() == Status.OPTIMAL
                                ? ", proved optimal"
                                : result.bound()
                                        .map(bound -> ", bound " + times.total(input.instance(), bound))
                                        .orElse(""))
                + "; " + Text.count(input.instance().operationCount(), "operation")
                + input.clock()
                        .origin()
                        .map(zero -> "; " + input.clock().unit() + " from " + Clock.text(zero))
                        .orElse(times.hasUnit() ? "; times in " + input.clock().unit() : "");
    }

    private static int gutter(Plot plot) {
        return 12
                + (int) plot.machines.stream()
                        .map(Legend::shortened)
                        .mapToDouble(Scale::pixels)
                        .max()
                        .orElseThrow();
    }

    private static String machineNames(Plot plot) {
        return IntStream.range(0, plot.machines.size())
                .mapToObj(m -> "<text class=\"machine\" x=\"" + (gutter(plot) - 8) + "\" y=\""
                        + (Plot.AXIS + m * plot.lane + plot.headroom + Plot.BAR / 2 + 4) + "\">"
                        + Html.escape(Legend.shortened(plot.machines.get(m))) + "</text>\n")
                .collect(Collectors.joining());
    }

    private String picture() {
        Plot plot = new Plot(input, times, verdict, false);
        Legend legend = new Legend(plot, Scale.WIDTH);
        int left = MARGIN + gutter(plot);
        int width = left + Scale.WIDTH + MARGIN;
        int height = TITLE + plot.height() + legend.height() + 2 * MARGIN;
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"gantt\" width=\"" + width + "\" height=\"" + height
                + "\" viewBox=\"0 0 " + width + " " + height + "\">\n"
                + Html.element("title", title()) + "<style>\n" + resource("chart.css") + "</style>\n" + PATTERNS
                + "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
                + "<text class=\"title\" x=\"" + left + "\" y=\"26\">" + Html.escape(title()) + "</text>\n"
                + "<text x=\"" + left + "\" y=\"44\">" + Html.escape(summary()) + "</text>\n"
                + "<g transform=\"translate(" + MARGIN + " " + TITLE + ")\">\n" + machineNames(plot) + "</g>\n"
                + "<svg x=\"" + left + "\" y=\"" + TITLE + "\" width=\"" + Scale.WIDTH + "\" height=\"" + plot.height()
                + "\">\n" + plot.svg() + "</svg>\n"
                + "<g transform=\"translate(" + left + " " + (TITLE + plot.height() + MARGIN) + ")\">\n" + legend.draw()
                + "</g>\n</svg>\n";
    }

    private String page() {
        PageTables tables = new PageTables(input, times, verdict);
        return Html.page(
                title(),
                "<style>\n" + style() + "</style>\n" + Html.element("p", summary()) + tables.above() + chart()
                        + tables.below() + "<script>\n" + script() + "attachChart();\n</script>\n");
    }

    /** The chart for a page that has {@link #style()}, and calls {@code attachChart()} of {@link #script()}. */
    public String chart() {
        Plot plot = new Plot(input, times, verdict, true);
        Legend legend = new Legend(plot, Scale.WIDTH);
        return "<p id=\"controls\"><input id=\"find\" type=\"search\" placeholder=\"Find an order\" aria-label=\"Find an order\"> <output id=\"found\"></output>"
                + " <button id=\"in\">Zoom in</button> <button id=\"out\">Zoom out</button> <button id=\"fit\">Fit</button> or Ctrl and the wheel; drag the background to scroll</p>\n"
                + "<div id=\"chart\" class=\"gantt\" style=\"--on-paper: "
                + Text.fixed(Math.min(1, (double) PAPER_HEIGHT / plot.height()), 3) + "\"><svg width=\"" + gutter(plot)
                + "\" height=\"" + plot.height() + "\">\n"
                + PATTERNS + machineNames(plot) + "</svg>\n"
                + "<div id=\"view\" tabindex=\"0\" aria-label=\"The chart. The arrow keys go from one operation to another.\"><svg id=\"plot\" data-deepest=\""
                + plot.scale.deepestLevel
                + "\" data-span=\"" + plot.scale.span() + "\" data-axis=\"" + Plot.AXIS + "\" data-lane=\"" + plot.lane
                + "\" height=\"" + plot.height() + "\">\n"
                + plot.svg() + "</svg></div></div>\n"
                + "<svg id=\"legend\" class=\"gantt\" width=\"" + Scale.WIDTH + "\" viewBox=\"0 0 " + Scale.WIDTH + " "
                + legend.height() + "\">\n"
                + legend.draw() + "</svg>\n<div id=\"details\" hidden></div>\n";
    }

    public static String style() {
        return resource("chart.css") + resource("page.css") + levelRules(Plot.DEEPEST_LEVEL);
    }

    public static String script() {
        return resource("chart.js");
    }

    /** The script gives the plot a class for each level reached. Print shows level 0. */
    private static String levelRules(int deepest) {
        return IntStream.rangeClosed(1, deepest)
                .mapToObj(level ->
                        ".zN { display: none; } @media screen { .atN .zN { display: inline; } .atN .eN { stroke: #fff; } }\n"
                                .replace("N", Integer.toString(level)))
                .collect(Collectors.joining());
    }

    private static String resource(String name) {
        return Html.resource(Gantt.class, name);
    }
}
