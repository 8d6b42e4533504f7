package org.changeover.run;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Writes the steps of a certificate, a line each. The checker shares no code with this. */
public final class ProofLog {
    private final OutputStream out;
    private final byte[] buffer = new byte[1 << 16];
    private int used;

    public ProofLog(OutputStream out) {
        this.out = out;
    }

    public ProofLog word(String word) {
        makeRoom(word.length() + 1);
        for (int i = 0; i < word.length(); i++) {
            buffer[used++] = (byte) word.charAt(i);
        }
        buffer[used++] = ' ';
        return this;
    }

    public ProofLog number(long number) {
        return word(Long.toString(number));
    }

    public ProofLog term(Term term) {
        word(term.word);
        for (int number : term.numbers) {
            number(number);
        }
        return this;
    }

    /** The fact that a variable is at least a value, or else at most that. */
    public ProofLog fact(Term variable, boolean atLeast, long value) {
        return term(variable).word(atLeast ? ">" : "<").number(atLeast ? value - 1 : value + 1);
    }

    public void assume(Term variable, boolean atLeast, long value) {
        word("if").fact(variable, atLeast, value).endLine();
    }

    public void endLine() {
        buffer[used - 1] = '\n';
    }

    private void makeRoom(int bytes) {
        if (used + bytes > buffer.length) {
            flush();
        }
    }

    public void flush() {
        try {
            out.write(buffer, 0, used);
            used = 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
