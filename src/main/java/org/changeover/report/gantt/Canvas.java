package org.changeover.report.gantt;

import java.util.List;
import java.util.stream.Collectors;
import org.changeover.model.ScheduledOperation;
import org.changeover.report.Html;
import org.changeover.report.Text;

/** SVG shapes, placed across by time and down by pixels. */
final class Canvas {
    final Scale scale;
    private final boolean zoomable;
    private final StringBuilder svg = new StringBuilder();

    Canvas(Scale scale, boolean zoomable) {
        this.scale = scale;
        this.zoomable = zoomable;
    }

    /**
     * Opens a group that shows details on hover: by the page's script, or in a plain SVG by the viewer.
     *
     * @param job the index of the job whose shapes light up together, or -1
     */
    void open(String kind, List<String> details, int job) {
        open(kind, details, job, "");
    }

    /** The same with what a page needs to find the operation. */
    void openOperation(List<String> details, int job, ScheduledOperation row, int lane) {
        open(
                "operation",
                details,
                job,
                " data-name=\"" + Html.escape(row.job()) + "\" data-step=\"" + row.operation() + "\" data-lane=\""
                        + lane + "\"");
    }

    private void open(String kind, List<String> details, int job, String data) {
        String text = details.stream().map(Html::escape).collect(Collectors.joining("&#10;"));
        svg.append("<g class=\"" + kind + "\""
                + (zoomable
                        ? data + " data-job=\"" + job + "\" role=\"img\" aria-label=\"" + text + "\">"
                        : "><title>" + text + "</title>"));
    }

    void close() {
        svg.append("</g>\n");
    }

    void rect(String attributes, double from, double length, int top, int height) {
        svg.append("<rect " + attributes + " x=\"" + scale.percent(from) + "\" width=\"" + scale.percent(length)
                + "\" y=\"" + top + "\" height=\"" + height + "\"/>");
    }

    void upright(String attributes, double time, int top, int bottom) {
        String x = scale.percent(time);
        svg.append("<line " + attributes + " x1=\"" + x + "\" x2=\"" + x + "\" y1=\"" + top + "\" y2=\"" + bottom
                + "\"/>");
    }

    /** A shape that keeps its size at every zoom, with its origin at this time and height. */
    void symbol(String shape, double time, int y) {
        svg.append("<svg x=\"" + scale.percent(time) + "\" y=\"" + y + "\" overflow=\"visible\">" + shape + "</svg>");
    }

    /** A text that shows from the zoom at which it fits into so much time. */
    void label(String kind, String text, double at, double room, int y) {
        String shown = Text.printable(text);
        int level = scale.levelFor(room, shown);
        if (level <= scale.deepestLevel) {
            svg.append("<text class=\"" + kind + " z" + level + "\" x=\"" + scale.percent(at) + "\" y=\"" + y
                    + (kind.equals("beside") ? "\" dx=\"7" : "") + "\">" + Html.escape(shown) + "</text>");
        }
    }

    void band(int top, int height) {
        svg.append("<rect class=\"band\" y=\"" + top + "\" width=\"100%\" height=\"" + height + "\"/>\n");
    }

    void ticks(int bottom) {
        for (Scale.Tick tick : scale.ticks()) {
            svg.append("<g class=\"tick z" + tick.level() + "\">");
            upright("", tick.time(), 8, bottom);
            svg.append("<text x=\"" + scale.percent(tick.time()) + "\" dx=\"4\" y=\"18\">"
                    + (scale.levelFor(scale.span() - tick.time(), tick.label()) <= tick.level() ? tick.label() : "")
                    + "</text>");
            close();
        }
    }

    String svg() {
        return svg.toString();
    }
}
