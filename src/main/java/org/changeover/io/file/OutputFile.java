package org.changeover.io.file;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import org.changeover.model.InputException;
import org.slf4j.LoggerFactory;

/** Writes a file whole or not at all. */
public final class OutputFile {
    /** What goes into a file. */
    @FunctionalInterface
    public interface Content<T> {
        void writeTo(T out) throws IOException;
    }

    private OutputFile() {}

    /** Fails now, before any long work, if the file could not be written or is one of the inputs. */
    public static void requireWritable(Path path, List<Path> inputs) {
        try {
            for (Path input : inputs) {
                if (Files.isRegularFile(path) && Files.exists(input) && Files.isSameFile(path, input)) {
                    throw new InputException(path + ": the output would overwrite an input; choose another name");
                }
            }
            if (!isStream(path)) {
                Files.delete(Files.createFile(partBeside(resolve(path))));
            }
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    /** Warns that a file gets JSON although its extension says otherwise. {@code advice} tells what else can be had. */
    public static void warnUnlessNamedJson(Path path, String advice) {
        if (!List.of("", "json").contains(extension(path)) && !isStream(path)) {
            LoggerFactory.getLogger(OutputFile.class)
                    .warn("{}: this file gets JSON, not .{}; {}", path, extension(path), advice);
        }
    }

    public static void writeText(Path path, Content<Writer> content) {
        write(path, out -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            content.writeTo(writer);
            writer.flush();
        });
    }

    public static void write(Path path, Content<OutputStream> content) {
        try {
            if (isStream(path)) {
                try (OutputStream out = Files.newOutputStream(path)) {
                    content.writeTo(out);
                }
            } else {
                replace(resolve(path), content);
            }
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    private static void replace(Path target, Content<OutputStream> content) throws IOException {
        Path part = partBeside(target);
        try {
            try (FileChannel channel =
                    FileChannel.open(part, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                if (Files.exists(target)
                        && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                    Files.setPosixFilePermissions(part, Files.getPosixFilePermissions(target));
                }
                content.writeTo(Channels.newOutputStream(channel));
                channel.force(false);
            }
            Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(part);
        }
    }

    /** A pipe or a device is written to, never replaced. */
    private static boolean isStream(Path path) {
        return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
    }

    private static Path resolve(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new IOException("it is a folder");
        }
        return Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
    }

    private static Path partBeside(Path target) {
        return target.resolveSibling(".changeover-" + java.util.UUID.randomUUID() + ".part");
    }

    public static InputException failure(Path path, IOException cause) {
        return new InputException(
                path + ": cannot be written: "
                        + (cause instanceof NoSuchFileException ? "its folder does not exist" : reason(cause)),
                cause);
    }

    public static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        return String.valueOf(
                e instanceof FileSystemException failure && failure.getReason() != null
                        ? failure.getReason()
                        : e.getMessage());
    }

    /** A file's extension in lower case, without the dot; empty if it has none. */
    public static String extension(Path path) {
        String name = String.valueOf(path.getFileName());
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
    }
}
