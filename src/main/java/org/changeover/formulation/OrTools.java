package org.changeover.formulation;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Loads the native part of OR-Tools. Its own loader unpacks 71 MB for each JVM and hides a failure. */
public final class OrTools {
    private static final String LIBRARY = "jniortools";
    /** Windows does not look beside a library for those that it needs, so they are loaded first, in this order. */
    private static final List<String> WINDOWS_LIBRARIES = List.of(
            "zlib1", "bz2", "abseil_dll", "re2", "libutf8_validity", "libprotobuf", "highs", "libscip", "ortools");

    private static boolean tried;
    private static @Nullable String failure;

    private OrTools() {}

    /** Loads the library on first use, and says what is missing if that fails. */
    public static synchronized Optional<String> objection() {
        if (!tried) {
            tried = true;
            try {
                load();
            } catch (IOException | LinkageError | InvalidPathException e) {
                failure = "the native library of OR-Tools cannot be loaded: " + e.getMessage();
            }
        }
        return Optional.ofNullable(failure);
    }

    private static void load() throws IOException {
        String platform = com.sun.jna.Platform.RESOURCE_PREFIX;
        String prefix = "ortools-" + platform + "/";
        URL resource = OrTools.class.getClassLoader().getResource(prefix + System.mapLibraryName(LIBRARY));
        if (resource == null || !(resource.openConnection() instanceof JarURLConnection connection)) {
            throw new IOException("no jar ortools-" + platform + " is on the class path");
        }
        connection.setUseCaches(false);
        try (JarFile jar = connection.getJarFile()) {
            List<JarEntry> entries = jar.stream()
                    .filter(entry -> entry.getName().startsWith(prefix) && !entry.isDirectory())
                    .toList();
            String name = "ortools-" + platform + "-"
                    + Integer.toHexString(
                            entries.stream().map(JarEntry::getCrc).toList().hashCode());
            try {
                link(unpack(jar, entries, cacheFolder().resolve(name)));
            } catch (IOException | UnsatisfiedLinkError e) {
                LoggerFactory.getLogger(OrTools.class)
                        .info("cannot use the cache for OR-Tools, so it is unpacked for this run: {}", e.toString());
                Path folder = Files.createTempDirectory("changeover");
                folder.toFile().deleteOnExit();
                entries.forEach(entry -> fileOf(entry, folder).toFile().deleteOnExit());
                link(unpack(jar, entries, folder));
            }
        }
    }

    private static Path cacheFolder() {
        String base = Stream.of("XDG_CACHE_HOME", "LOCALAPPDATA")
                .map(System::getenv)
                .filter(value -> value != null && !value.isEmpty())
                .findFirst()
                .orElse(System.getProperty("user.home") + "/.cache");
        return Path.of(base, "changeover").toAbsolutePath();
    }

    /** Each file appears whole or not at all, so processes may do this side by side. */
    private static Path unpack(JarFile jar, List<JarEntry> entries, Path folder) throws IOException {
        Files.createDirectories(folder);
        for (JarEntry entry : entries) {
            Path file = fileOf(entry, folder);
            if (Files.isRegularFile(file) && Files.size(file) == entry.getSize()) {
                continue;
            }
            Path part = Files.createTempFile(folder, "unpacking", ".part");
            try (InputStream in = jar.getInputStream(entry)) {
                Files.copy(in, part, StandardCopyOption.REPLACE_EXISTING);
                Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(part);
            }
        }
        return folder;
    }

    private static Path fileOf(JarEntry entry, Path folder) {
        return folder.resolve(entry.getName().substring(entry.getName().lastIndexOf('/') + 1));
    }

    private static void link(Path folder) {
        if (com.sun.jna.Platform.isWindows()) {
            WINDOWS_LIBRARIES.forEach(name ->
                    System.load(folder.resolve(System.mapLibraryName(name)).toString()));
        }
        System.load(folder.resolve(System.mapLibraryName(LIBRARY)).toString());
    }
}
