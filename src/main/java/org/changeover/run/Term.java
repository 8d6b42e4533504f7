package org.changeover.run;

/** A word of a certificate with its numbers: a variable such as {@code start 3}, or a rule such as {@code order 3 7}. */
public final class Term {
    /** For what no certificate can state. */
    public static final Term NONE = new Term("none");

    final String word;
    final int[] numbers;

    public Term(String word, int... numbers) {
        this.word = word;
        this.numbers = numbers;
    }
}
