package org.changeover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.changeover.Fixtures;
import org.changeover.study.bench.Suite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchTest {
    @TempDir
    Path folder;

    private Path suite(String instance, String methods) throws IOException {
        Files.copy(Fixtures.casePath("shortcut"), folder.resolve("shortcut.json"), StandardCopyOption.REPLACE_EXISTING);
        return Files.writeString(
                folder.resolve("mine.json"),
                """
                {'format': 1, 'groups': [{'name': 'own', 'instances': [{'name': '=cmd|<b>', 'file': 'shortcut.json' INSTANCE}]},
                  {'name': 'drawn', 'generate': 'early-tardy', 'with': {'jobs': 4}, 'count': 2}],
                 'experiments': [{'methods': [METHODS], 'timeLimit': 20}]}""".replace("INSTANCE", instance).replace("METHODS", methods).replace('\'', '"'));
    }

    private Cli bench(Path suite, String... flags) {
        return Cli.run(Stream.concat(Stream.of("bench", suite, "--output", folder.resolve("out")), Stream.of(flags))
                .toArray());
    }

    @Test
    void aLogCutMidLineResumesAndLosesOnlyThatRun() throws IOException {
        Path suite = suite("", "'enumerate', 'sgs'");
        assertThat(bench(suite).exit()).isZero();
        Path log = folder.resolve("out/runs.jsonl");
        List<String> lines = Files.readAllLines(log);
        assertThat(lines)
                .hasSize(6)
                .allMatch(line ->
                        Stream.of("version", "seed", "timeLimit", "hardware").allMatch(line::contains));
        Files.writeString(
                log, lines.get(0) + "\n" + lines.get(1) + "\n" + lines.get(2).substring(0, 70));
        assertThat(bench(suite).out()).contains("6 of 6 runs");
        assertThat(Files.readAllLines(log)).hasSize(7).startsWith(lines.get(0), lines.get(1));
        assertThat(folder.resolve("out/runs.csv")).content().contains("'=cmd|<b>,enumerate,optimal,7,7");
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("<svg", "Performance profile")
                .doesNotContain("<b>");
        assertThat(bench(suite, "--report", "--time-limit", "3").out()).contains("0 of 6 runs");
    }

    @Test
    void shardsMerge() throws IOException {
        Path suite = suite("", "'enumerate', 'mip-positional'");
        assertThat(bench(suite, "--shard", "2/2").out()).startsWith("3 of 6 runs");
        bench(suite, "--shard", "1/2");
        assertThat(bench(suite, "--report", "--json").json().get("runs"))
                .hasSize(6)
                .filteredOn(run -> run.get("ending").asText().equals("declined"))
                .hasSize(1);
    }

    @Test
    void aRunThatKillsItsProcessIsRecordedAndTheRestGoOn() throws IOException {
        Cli run = bench(suite("", "{'external': 'kill -9 $PPID; : {}'}, 'enumerate'"), "--json");
        assertThat(run.json().get("runs"))
                .extracting(each -> each.get("ending").asText())
                .containsExactly("crashed", "done", "crashed", "done", "crashed", "done");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            , 'lower': 8 | 'enumerate'                           | gives 7, below the known lower bound of 8
            , 'upper': 6 | 'enumerate'                           | claims a bound of 7, but a schedule of 6 is known
            , 'upper': 9 | 'sgs', {'external': 'echo 8; : {}'}   | claims a bound of 8, but a schedule of 7 is known
            """)
    void aContradictionFailsLoudly(String known, String methods, String message) throws IOException {
        Cli run = bench(suite(known, methods));
        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.err()).contains("FAILED", message);
    }

    @Test
    void aScheduleThatBeatsTheBestKnownIsSaved() throws IOException {
        assertThat(bench(suite(", 'upper': 9", "'sgs'")).exit()).isZero();
        assertThat(Cli.run("check", Fixtures.casePath("shortcut"), folder.resolve("out/records/=cmd-b--7.json"))
                        .exit())
                .isZero();
    }

    @Test
    void aBadSuiteIsRefusedBeforeAnythingRuns() throws IOException {
        Cli run = bench(suite("", "'enumerate', 'quickest'"));
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains("mine.json: line 3", "unknown method \"quickest\"");
    }

    @Test
    void everyShippedSuiteReadsInBothForms() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("validation"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".json")).toList()) {
                Function<Boolean, Suite> read = quick -> Suite.read(
                        file,
                        new Suite.Settings(
                                Optional.of(Fixtures.publicData("")), quick, Optional.empty(), Optional.empty(), 0));
                assertThat(read.apply(true).tasks())
                        .isNotEmpty()
                        .hasSizeLessThanOrEqualTo(read.apply(false).tasks().size());
            }
        }
    }
}
