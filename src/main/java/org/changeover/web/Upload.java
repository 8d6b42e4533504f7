package org.changeover.web;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.changeover.io.file.Names;
import org.changeover.io.file.Source;
import org.changeover.model.InputException;

/** The files that a planner has dropped, in a folder of the server's own. */
final class Upload {
    static final int MOST_FILES = 50;
    static final int MOST_BYTES = 50 << 20;
    private static final int LONGEST_NAME = 120;

    /** The examples that come with Changeover, by their titles. */
    static final Map<String, List<String>> EXAMPLES = new TreeMap<>(Map.of(
            "A small plant in a workbook", List.of("template.xlsx"),
            "Six orders in CSV files", List.of("orders.csv", "changeovers.csv"),
            "Bottling lines", List.of("bottling-lines.json"),
            "Orders that cannot all be met", List.of("rush-orders.json")));

    /** Several files are read as a folder of this name. */
    private static final String FOLDER = "orders";

    private final Path parent;
    private final List<String> names = new ArrayList<>();
    private long bytes;

    Upload(Path scratch) throws IOException {
        parent = Files.createTempDirectory(scratch, "upload");
        Files.createDirectory(parent.resolve(FOLDER));
    }

    /** The name is only ever that of a file in the upload's own folder. */
    void add(String name, InputStream content) throws IOException {
        if (name.isBlank()
                || name.length() > LONGEST_NAME
                || name.startsWith(".")
                || name.chars().anyMatch(c -> c < ' ' || c == '/' || c == '\\' || c == ':')) {
            throw new InputException(Names.quote(name) + " is not a name that a dropped file can have");
        }
        if (names.size() == MOST_FILES || names.contains(name)) {
            throw new InputException("drop at most " + MOST_FILES + " files at once, each with a name of its own");
        }
        byte[] read = content.readNBytes((int) (MOST_BYTES - bytes + 1));
        if (bytes + read.length > MOST_BYTES) {
            throw new InputException(
                    name + ": the files pass the page's limit of 50 MiB together; the command line takes larger ones");
        }
        Files.write(parent.resolve(FOLDER).resolve(name), read);
        bytes += read.length;
        names.add(name);
    }

    List<String> names() {
        return List.copyOf(names);
    }

    /** The file or folder as a command line would name it. */
    String argument() {
        return names.size() == 1 ? names.get(0) : FOLDER;
    }

    Source source() {
        if (names.isEmpty()
                || (names.size() > 1 && !names.stream().allMatch(name -> name.matches("(?is).*\\.[ct]sv")))) {
            throw new InputException("drop one workbook or instance file, or several CSV files");
        }
        return Source.of(names.size() == 1 ? parent.resolve(FOLDER).resolve(names.get(0)) : parent.resolve(FOLDER));
    }

    /** A message as the planner should see it, without the place where the files are kept. */
    String withoutPaths(String text) {
        String folder = parent.resolve(FOLDER).toString();
        return text.replace(folder + File.separator, "").replace(folder, "the files");
    }
}
