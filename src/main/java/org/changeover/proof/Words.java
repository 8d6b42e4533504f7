package org.changeover.proof;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;

/** A certificate word by word. It may be compressed with gzip, and is never held whole. */
final class Words {
    private static final int LONGEST_WORD = 40;

    /** A compressed file may grow by this factor, beyond a first allowance. Real ones grow about tenfold. */
    private static final long MOST_GROWTH = 300;

    private static final long ALLOWANCE = 1 << 24;

    long line = 1;

    private final InputStream in;
    private final Runnable onProgress;
    private final byte[] buffer = new byte[1 << 16];
    private final byte[] word = new byte[LONGEST_WORD];
    private int at;
    private int filled;
    private long rawBytes;
    private long textBytes;

    Words(InputStream source, Runnable onProgress) throws IOException {
        this.onProgress = onProgress;
        InputStream raw = new BufferedInputStream(new FilterInputStream(source) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = super.read(into, offset, length);
                rawBytes += count;
                onProgress.run();
                return count;
            }
        });
        raw.mark(2);
        boolean compressed = raw.read() == 0x1f && raw.read() == 0x8b;
        raw.reset();
        in = compressed ? new GZIPInputStream(raw, buffer.length) : raw;
    }

    /** The next byte that is not a space, without taking it; -1 at the end. */
    private int peek() throws IOException {
        while (fill() && (buffer[at] == ' ' || buffer[at] == '\r')) {
            at++;
        }
        return at < filled ? buffer[at] & 0xFF : -1;
    }

    private boolean fill() throws IOException {
        if (at >= filled) {
            at = 0;
            filled = in.read(buffer);
            textBytes += filled;
            Refusal.unless(
                    textBytes <= ALLOWANCE + MOST_GROWTH * rawBytes, "it is compressed more than any proof can be");
            onProgress.run();
        }
        return at < filled;
    }

    boolean atLineEnd() throws IOException {
        return peek() == '\n' || peek() < 0;
    }

    void endLine() throws IOException {
        Refusal.unless(peek() >= 0, "the certificate is cut off");
        Refusal.unless(peek() == '\n', "the line goes on after its step");
        at++;
        line++;
    }

    boolean atEnd() throws IOException {
        return peek() < 0;
    }

    String word() throws IOException {
        Refusal.unless(peek() >= 0, "the certificate is cut off");
        int length = 0;
        while (fill() && buffer[at] > ' ' && buffer[at] < 127) {
            Refusal.unless(length < LONGEST_WORD, "a word is too long");
            word[length++] = buffer[at++];
        }
        Refusal.unless(length > 0, atLineEnd() ? "the step is incomplete" : "this is not the text of a certificate");
        return new String(word, 0, length, StandardCharsets.ISO_8859_1);
    }

    long number() throws IOException {
        String text = word();
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw new Refusal("expected a whole number, but found " + text);
        }
    }

    /** A number from {@code least} up to, but without, {@code limit}. */
    int index(int least, int limit) throws IOException {
        long number = number();
        if (number < least || number >= limit) {
            throw new Refusal("the number " + number + " names nothing that the step can use in this instance");
        }
        return (int) number;
    }

    long[] numbers(int count) throws IOException {
        long[] numbers = new long[count];
        for (int i = 0; i < count; i++) {
            numbers[i] = number();
        }
        return numbers;
    }
}
