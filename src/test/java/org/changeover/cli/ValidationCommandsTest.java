package org.changeover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.changeover.Changeover;
import org.changeover.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ValidationCommandsTest {
    @TempDir
    Path folder;

    @Test
    void crosscheckConfirmsAnOptimum() throws IOException {
        Cli run = Cli.run("crosscheck", Fixtures.casePath("shortcut"), "--json");
        assertThat(run.exit()).isZero();
        assertThat(run.json().get("agree").asBoolean()).isTrue();
        assertThat(run.json().get("runs"))
                .hasSizeGreaterThanOrEqualTo(4)
                .allMatch(each -> each.get("objective").asInt() == 7);
    }

    @Test
    void aContradictionIsSavedWithTheCommandThatShowsItAgain() throws IOException {
        Path saved = folder.resolve("small one.json");
        Cli run = Cli.run(
                "crosscheck",
                Fixtures.casePath("shortcut"),
                "--methods",
                "enumerate",
                "--external",
                "echo 100; : {}",
                "--output",
                saved,
                "--json");
        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.json().at("/counterexample/command").asText())
                .isEqualTo("changeover crosscheck '" + saved + "' --methods enumerate --external 'echo 100; : {}'");
        assertThat(Changeover.read(saved).operationCount()).isEqualTo(1);
    }

    @Test
    void compareShowsEachFormulationColdAndWarm() throws IOException {
        Path page = folder.resolve("compare.html");
        Path file = folder.resolve("line.json");
        Changeover.write(
                Changeover.read(Path.of("models/examples/line.json")).toBuilder()
                        .name("<script>")
                        .build(),
                file);
        JsonNode runs =
                Cli.run("compare", file, "--html", page, "--json").json().get("runs");
        assertThat(runs)
                .hasSize(16)
                .allMatch(run -> run.get("objective").asInt() == 7
                        && run.at("/statistics/variables").asInt() > 0
                        && run.has("secondsToProof"));
        assertThat(page).content().contains("<svg", "&lt;script&gt;").doesNotContain("<script", "http");
    }

    @Test
    void exportNamesTheFormatsThatAMethodHas() {
        Cli run = Cli.run(
                "export",
                Fixtures.casePath("shortcut"),
                "--method",
                "mip-arc",
                "--output",
                folder.resolve("model.mzn"));
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(".lp or .mps");
        assertThat(folder).isEmptyDirectory();
    }
}
