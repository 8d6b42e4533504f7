package org.changeover.study.bench;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.changeover.hybrid.Catalog;
import org.changeover.solve.Method;
import org.changeover.verify.CrossCheck;

/** A method of a suite with its settings: a built-in one, or else an external command. */
public record Contender(String label, String method, Map<String, String> parameters, boolean cold, boolean external) {
    Method resolve() {
        return external ? CrossCheck.external(method) : Catalog.method(method);
    }

    /** Whether each word of the selector is one of the label's. */
    public boolean matches(String selector) {
        return words(label).containsAll(words(selector));
    }

    public static List<String> words(String text) {
        return Pattern.compile(" +")
                .splitAsStream(text)
                .filter(word -> !word.isEmpty())
                .toList();
    }
}
