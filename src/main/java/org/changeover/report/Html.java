package org.changeover.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Self-contained pages, in which users' text stays text. */
public final class Html {
    /** Okabe and Ito's colours, which colour-blind readers can tell apart, and three of Paul Tol's. */
    public static final List<String> COLOURS = List.of(
            "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#332288", "#999933", "#882255",
            "#777777");

    private static final String STYLE = """
            body { font: 15px/1.45 system-ui, sans-serif; color: #1a1a1a; background: #fff; margin: 1.5rem; }
            table { border-collapse: collapse; margin: 1rem 0; }
            th, td { padding: .2rem .6rem; border-bottom: 1px solid #ddd; text-align: left; }
            .number { text-align: right; font-variant-numeric: tabular-nums; }
            .chart { max-width: 100%; height: auto; display: block; }
            """;

    private Html() {}

    /** Safe between tags and in a quoted attribute, in HTML and in XML. */
    public static String escape(String text) {
        return org.apache.commons.text.StringEscapeUtils.escapeXml10(Text.printable(text));
    }

    /** A style sheet or script that lies beside a class. */
    public static String resource(Class<?> owner, String name) {
        try (InputStream in = owner.getResourceAsStream(name)) {
            return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String element(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
    }

    public static String page(String title, CharSequence body) {
        return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">\n"
                + element("title", title) + "<style>\n" + STYLE + "</style>\n</head>\n<body>\n" + element("h1", title)
                + body + "</body>\n</html>\n";
    }

    public static String table(Table table) {
        List<List<String>> rows = table.rows();
        List<String> classes = IntStream.range(0, rows.get(0).size())
                .mapToObj(c -> table.isNumeric(c) ? " class=\"number\"" : "")
                .toList();
        StringBuilder html = new StringBuilder("<table>\n");
        for (int r = 0; r < rows.size(); r++) {
            String tag = r == 0 ? "th" : "td";
            html.append("<tr>");
            for (int c = 0; c < classes.size(); c++) {
                html.append(
                        "<" + tag + classes.get(c) + ">" + escape(rows.get(r).get(c)) + "</" + tag + ">");
            }
            html.append("</tr>\n");
        }
        return html.append("</table>\n").toString();
    }
}
