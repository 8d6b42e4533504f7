package org.changeover.web;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import org.changeover.report.Html;

/** Small pieces of the page. Every text that goes in is escaped. */
final class Markup {
    private Markup() {}

    static String alert(String text) {
        return "<p class=\"alert\">" + Html.escape(text) + "</p>\n";
    }

    static String folded(String id, String title, String html, boolean open) {
        return "<details id=\"" + id + "\"" + (open ? " open" : "") + "><summary>" + Html.escape(title) + "</summary>\n"
                + html + "</details>\n";
    }

    static String list(List<String> lines) {
        return lines.stream()
                .map(line -> Html.element("li", line))
                .collect(Collectors.joining("", "<ul>\n", "</ul>\n"));
    }

    /** The key goes to the server and back unchanged, whatever is in it. */
    static String key(String key) {
        return " data-key=\"" + URLEncoder.encode(key, StandardCharsets.UTF_8) + "\"";
    }

    /** A menu whose first entry, with the empty value, leaves things as they were read. */
    static String menu(String key, String label, String first, List<String> choices, String chosen) {
        return "<label>" + Html.escape(label) + " <select" + key(key) + ">" + option("", first, chosen)
                + choices.stream().map(choice -> option(choice, choice, chosen)).collect(Collectors.joining())
                + "</select></label>\n";
    }

    static String option(String value, String text, String chosen) {
        return "<option value=\"" + Html.escape(value) + "\"" + (value.equals(chosen) ? " selected" : "") + ">"
                + Html.escape(text) + "</option>";
    }
}
