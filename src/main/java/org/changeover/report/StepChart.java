package org.changeover.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.changeover.model.Decimals;

/** Step lines over a logarithmic horizontal axis, as SVG. */
public final class StepChart {
    /** A corner of a line, which stays at this height until the next. */
    public record Step(double x, double y) {}

    private record Line(String name, boolean dashed, List<Step> steps) {}

    private static final int LEFT = 70;
    private static final int RIGHT = 700;
    private static final int TOP = 15;
    private static final int BOTTOM = 340;

    private final String xLabel;
    private final String yLabel;
    private final double smallestX;
    private final List<Line> lines = new ArrayList<>();

    public StepChart(String xLabel, String yLabel, double smallestX) {
        this.xLabel = xLabel;
        this.yLabel = yLabel;
        this.smallestX = smallestX;
    }

    /** Lines of one name share a colour. */
    public void add(String name, boolean dashed, List<Step> steps) {
        lines.add(new Line(name, dashed, steps));
    }

    public String svg() {
        List<Step> all = lines.stream().flatMap(line -> line.steps().stream()).toList();
        double decades =
                Math.max(1, Math.log10(all.stream().mapToDouble(Step::x).max().orElse(1) / smallestX));
        double lowest = all.stream().mapToDouble(Step::y).min().orElse(0);
        double highest = all.stream().mapToDouble(Step::y).max().orElse(1);
        double tick = roundStep((highest > lowest ? highest - lowest : 5) / 5);
        double floor = Math.floor(lowest / tick) * tick;
        long ticks = Math.max(1, (long) Math.ceil((highest - floor) / tick));
        ToDoubleFunction<Step> x =
                step -> LEFT + (RIGHT - LEFT) * Math.log10(Math.max(1, step.x() / smallestX)) / decades;
        ToDoubleFunction<Step> y = step -> BOTTOM - (BOTTOM - TOP) * (step.y() - floor) / (ticks * tick);
        List<String> names = lines.stream().map(Line::name).distinct().toList();
        StringBuilder svg = new StringBuilder(
                "<svg class=\"chart\" width=\"980\" viewBox=\"0 0 980 %d\" font-size=\"13\" role=\"img\" aria-label=\"%s\">\n"
                        .formatted(Math.max(390, 30 + 20 * names.size()), Html.escape(yLabel + " over " + xLabel)));
        for (int i = 0; i <= ticks; i++) {
            double at = y.applyAsDouble(new Step(0, floor + i * tick));
            svg.append(rule(LEFT, at, RIGHT, at)).append(label(LEFT - 6, at + 4, "end", figure(floor + i * tick)));
        }
        for (int i = 0; i <= decades; i++) {
            double at = LEFT + (RIGHT - LEFT) * i / decades;
            svg.append(rule(at, TOP, at, BOTTOM))
                    .append(label(at, BOTTOM + 18, "middle", figure(smallestX * Math.pow(10, i))));
        }
        svg.append(label((LEFT + RIGHT) / 2.0, BOTTOM + 40, "middle", xLabel));
        svg.append("<g transform=\"rotate(-90)\">" + label(-(TOP + BOTTOM) / 2.0, 14, "middle", yLabel) + "</g>\n");
        for (Line line : lines) {
            String path = line.steps().stream()
                    .map(step ->
                            "H" + Text.fixed(x.applyAsDouble(step), 1) + "V" + Text.fixed(y.applyAsDouble(step), 1))
                    .collect(Collectors.joining());
            svg.append(stroke(
                    path.replaceFirst("H(.*?)V", "M$1 "), names.indexOf(line.name()), line.dashed(), line.name()));
        }
        for (int i = 0; i < names.size(); i++) {
            svg.append(stroke("M" + (RIGHT + 20) + " " + (TOP + 5 + 20 * i) + "h24", i, false, names.get(i)))
                    .append(label(RIGHT + 50, TOP + 9 + 20.0 * i, "start", names.get(i)));
        }
        return svg.append("</svg>\n").toString();
    }

    /** The next of 1, 2, 5, 10 and so on. */
    static double roundStep(double rough) {
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        return power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
    }

    static String figure(double value) {
        return Decimals.text(new BigDecimal(value, new MathContext(12)));
    }

    private static String stroke(String path, int colour, boolean dashed, String name) {
        return "<path d=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"2\"%s>%s</path>\n"
                .formatted(
                        path,
                        Html.COLOURS.get(colour % Html.COLOURS.size()),
                        dashed ? " stroke-dasharray=\"5 3\"" : "",
                        Html.element("title", name).strip());
    }

    private static String rule(double x1, double y1, double x2, double y2) {
        return String.format(Locale.ROOT, "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"#e2e2e2\"/>", x1, y1, x2, y2);
    }

    static String label(double x, double y, String anchor, String text) {
        return String.format(
                Locale.ROOT,
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n",
                x,
                y,
                anchor,
                Html.escape(text));
    }
}
