package org.changeover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplanAndVerifyCommandsTest {
    private static final String ORDERS = "Order,Machine,Product,Minutes\nA,M,red,60\nB,M,red,60\nC,M,red,60\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"plan.json", "plan.csv", "plan.xlsx"})
    void aPlanIsKeptAndStartedFromAfterItsOrdersHaveChanged(String name) throws IOException {
        Path orders = Files.writeString(folder.resolve("orders.csv"), ORDERS);
        Path plan = folder.resolve(name);
        assertThat(Cli.run("solve", orders, "--origin", "2027-03-01T06:00", "--output", plan)
                        .exit())
                .isZero();
        String last =
                Cli.run("solve", orders, "--json").json().at("/schedule/2/job").asText();
        Files.writeString(orders, ORDERS.replace(last + ",M,red,60\n", "") + "Rush,M,red,10\n");
        Cli warm = Cli.run("solve", orders, "--origin", "2027-03-01T06:00", "--warm-start", plan);
        assertThat(warm.out())
                .as(warm.err())
                .contains("new since the old plan: Rush", "left out of the old plan: " + last);
        Cli kept = Cli.run(
                "solve",
                orders,
                "--origin",
                "2027-03-01T05:00",
                "--keep",
                plan,
                "--until",
                "2027-03-01T09:00",
                "--json");
        assertThat(kept.json().findValuesAsText("startsAt"))
                .as(kept.err())
                .containsExactly("2027-03-01T06:00:00", "2027-03-01T07:00:00", "2027-03-01T09:00:00");
        assertThat(Cli.run("solve", orders, "--keep", plan).err()).contains("--keep and --until go together");
    }

    @Test
    void aCertificateProvesItsInstanceAndNoEasierOne() throws IOException {
        Path proof = folder.resolve("proof.gz");
        JsonNode result = Cli.run("solve", "instances/job-shop.json", "--certificate", proof, "--json")
                .json();
        assertThat(result.get("certifiedBound").asInt()).isEqualTo(712);
        assertThat(Cli.run("verify", "instances/job-shop.json", proof, "--json").out())
                .isEqualTo("{\"valid\": true, \"bound\": 712}\n");
        Cli other = Cli.run("verify", "instances/paint-line.json", proof);
        assertThat(other.exit()).isEqualTo(1);
        assertThat(other.out()).startsWith("invalid: line ");
    }

    @Test
    void crosscheckCountsACertificateAndSettlesADisputeWithIt() {
        assertThat(Cli.run("crosscheck", "instances/job-shop.json", "--methods", "jobshop-bnb")
                        .out())
                .contains("confirmed by a verified certificate: optimal 712");
        assertThat(Cli.run(
                                "crosscheck",
                                "instances/job-shop.json",
                                "--methods",
                                "jobshop-bnb",
                                "--external",
                                "true {}; echo 711",
                                "--allow-slow",
                                "--output",
                                folder.resolve("found.json"))
                        .out())
                .contains("a verified certificate proves an optimum of 712");
    }
}
