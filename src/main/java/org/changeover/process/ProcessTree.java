package org.changeover.process;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/** A process and all that it starts. Closing it ends them all. */
public final class ProcessTree implements AutoCloseable {
    private static final int MOST_SWEEPS = 100;
    private static final int KEPT_ERROR_BYTES = 1 << 20;

    private final Process process;
    private final Capture errors;
    private final Set<ProcessHandle> seen = new HashSet<>();
    /** An environment variable that marks the family, even those whose parent has ended. */
    private final String mark =
            "CHANGEOVER_" + java.util.UUID.randomUUID().toString().replace("-", "");

    public ProcessTree(ProcessBuilder builder) throws IOException {
        builder.environment().put(mark, "1");
        process = builder.start();
        errors = new Capture(process.getErrorStream(), KEPT_ERROR_BYTES);
    }

    public void closeInput() throws IOException {
        process.getOutputStream().close();
    }

    /** Sends a line. If the process has ended, its exit code tells more than the broken pipe. */
    public void tell(String line) {
        try {
            process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
            process.getOutputStream().flush();
        } catch (IOException e) {
            LoggerFactory.getLogger(ProcessTree.class).debug("the process takes no more input", e);
        }
    }

    public BufferedReader output() {
        return process.inputReader(StandardCharsets.UTF_8);
    }

    public Capture captureOutput(int kept) {
        return new Capture(process.getInputStream(), kept);
    }

    /** The last line of its standard error, once it has ended. */
    public String lastWords() {
        return errors.lastLine();
    }

    public boolean hasEndedWithin(long millis) {
        try {
            if (process.waitFor(millis, TimeUnit.MILLISECONDS)) {
                return true;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        process.descendants().forEach(seen::add);
        return false;
    }

    public int exitCode() {
        return process.exitValue();
    }

    @Override
    public void close() {
        if (process.isAlive()) {
            process.descendants().forEach(seen::add);
        }
        process.toHandle().destroyForcibly();
        seen.forEach(ProcessHandle::destroyForcibly);
        // One that is ended may just have started another.
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            List<ProcessHandle> left =
                    ProcessHandle.allProcesses().filter(this::isMarked).toList();
            if (left.isEmpty()) {
                return;
            }
            left.forEach(ProcessHandle::destroyForcibly);
        }
    }

    /** Only Linux shows this; elsewhere the descendants seen while waiting are all that is known. */
    private boolean isMarked(ProcessHandle other) {
        try {
            return Files.readString(
                            Path.of("/proc", Long.toString(other.pid()), "environ"), StandardCharsets.ISO_8859_1)
                    .contains(mark);
        } catch (IOException e) {
            return false;
        }
    }
}
