package org.changeover.study.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.changeover.model.InputException;
import org.changeover.process.Shell;
import org.slf4j.LoggerFactory;

/** Submits a campaign to Slurm: an array with a job for each shard, and a job for the report that waits for them all. */
public final class Slurm {
    private Slurm() {}

    /** Returns the two job ids. Every node must see the command's files under the same paths. */
    public static List<String> submit(
            Suite suite, Path folder, int shards, List<String> command, List<String> sbatchOptions)
            throws IOException, InterruptedException {
        int threads = suite.tasks().stream().mapToInt(Task::threads).max().orElse(1);
        // The folder is the job's own, so that no user's text goes into Slurm's patterns for file names.
        List<String> common = Stream.concat(
                        Stream.of("--parsable", "--chdir=" + folder.toAbsolutePath()), sbatchOptions.stream())
                .toList();
        String line = "cd " + Shell.quote(Path.of("").toAbsolutePath().toString()) + " && exec " + Shell.line(command);
        String array = sbatch(
                common,
                line + " --shard \"$SLURM_ARRAY_TASK_ID\"/" + shards,
                "--job-name=changeover",
                "--array=1-" + shards,
                "--cpus-per-task=" + threads,
                "--output=slurm-%A-%a.out");
        String report = sbatch(
                common,
                line + " --report",
                "--job-name=changeover-report",
                "--dependency=afterany:" + array,
                "--output=slurm-%j-report.out");
        return List.of(array, report);
    }

    private static String sbatch(List<String> common, String line, String... own)
            throws IOException, InterruptedException {
        Process process;
        try {
            process = new ProcessBuilder(Stream.of(List.of("sbatch"), List.of(own), common)
                            .flatMap(List::stream)
                            .toList())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            throw new InputException("--slurm needs Slurm's sbatch, which cannot be started: " + e.getMessage(), e);
        }
        try (Writer script = process.outputWriter(StandardCharsets.UTF_8)) {
            script.write("#!/bin/sh\n" + line + "\n");
        } catch (IOException e) {
            LoggerFactory.getLogger(Slurm.class).debug("sbatch did not read its script; its own message follows", e);
        }
        String answer = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        Matcher id = Pattern.compile("^(\\d+)(;.*)?$", Pattern.MULTILINE).matcher(answer);
        if (process.waitFor() != 0 || !id.find()) {
            throw new InputException("sbatch refuses the job: " + answer.replace('\n', ' '));
        }
        return id.group(1);
    }
}
