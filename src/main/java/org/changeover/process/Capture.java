package org.changeover.process;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.slf4j.LoggerFactory;

/**
 * Drains a process's stream and keeps its last bytes. Unlike a file, a pipe cannot fill the disk, even if the reader is
 * killed first.
 */
public final class Capture {
    private static final long MOST_MILLIS_TO_END = 2000;

    private final int kept;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final Thread reader;
    private volatile boolean overflowed;

    Capture(InputStream stream, int kept) {
        this.kept = kept;
        reader = new Thread(() -> drain(stream), "capture");
        reader.setDaemon(true);
        reader.start();
    }

    private void drain(InputStream stream) {
        byte[] chunk = new byte[1 << 13];
        try (stream) {
            for (int count = stream.read(chunk); count >= 0; count = stream.read(chunk)) {
                if (bytes.size() > kept) {
                    overflowed = true;
                    bytes.reset();
                }
                bytes.write(chunk, 0, count);
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(Capture.class).debug("the stream closed", e);
        }
    }

    /** Whether earlier bytes were dropped. */
    public boolean overflowed() {
        return overflowed;
    }

    /** What is kept, once the process has ended. */
    public byte[] bytes() {
        try {
            reader.join(MOST_MILLIS_TO_END);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return bytes.toByteArray();
    }

    public String lastLine() {
        String line = new String(bytes(), StandardCharsets.UTF_8)
                .strip()
                .lines()
                .reduce((earlier, last) -> last)
                .orElse("");
        return line.substring(0, Math.min(line.length(), 1000));
    }
}
