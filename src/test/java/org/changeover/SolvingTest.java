package org.changeover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.changeover.model.Instance;
import org.changeover.model.Job;
import org.changeover.model.Result;
import org.changeover.model.ScheduledOperation;
import org.changeover.model.SetupTable;
import org.changeover.model.Status;
import org.changeover.solve.NotApplicableException;
import org.changeover.solve.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolvingTest {
    @Test
    void theManualsExampleSolves() {
        Instance instance = Instance.builder()
                .setups(SetupTable.builder()
                        .families("white", "black")
                        .row(0, 5)
                        .row(40, 0)
                        .build())
                .machine("Mixer")
                .job(Job.builder("A-17").family("black").operation("Mixer", 30).build())
                .job(Job.builder("A-18")
                        .family("white")
                        .operation("Mixer", 25.5)
                        .build())
                .build();
        Result result = Changeover.solve(instance);
        assertThat(result).hasToString("optimal 60.5");
        assertThat(result.schedule()).extracting(ScheduledOperation::job).containsExactly("A-18", "A-17");
    }

    @ParameterizedTest
    @CsvSource({"hybrid,", "cpsat-pairwise,", "sgs,passes=30", "local-search,steps=2000"})
    void oneThreadAndOneSeedRepeatExactly(String method, String parameter) {
        Instance instance = Fixtures.jobShop(7, 4, 3, 5);
        Options options = (parameter == null ? Fixtures.options(method) : Fixtures.options(method, parameter))
                .seed(7)
                .build();
        Result first = Changeover.solve(instance, options);
        Result second = Changeover.solve(instance, options);
        assertThat(second.schedule()).isNotEmpty().isEqualTo(first.schedule());
        assertThat(List.of(second.foundBy(), second.provedBy())).isEqualTo(List.of(first.foundBy(), first.provedBy()));
    }

    @Test
    void hybridProvesOnTwoThreadsAndSaysWhoDidWhat() {
        Instance instance = Fixtures.jobShop(7, 4, 3, 5);
        Result result = Changeover.solve(instance, Options.builder().threads(2).build());
        assertThat(result)
                .hasToString(Fixtures.solve(instance, "cpsat-pairwise").toString());
        assertThat(Changeover.methods())
                .contains(result.foundBy().orElseThrow(), result.provedBy().orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(strings = {"hybrid", "local-search", "cpsat-circuit", "cpsat-pairwise"})
    void aStoppedRunKeepsItsBestSchedule(String method) {
        AtomicBoolean found = new AtomicBoolean();
        Options options = Fixtures.options(method)
                .threads(2)
                .timeLimit(Duration.ofDays(1))
                .onProgress(state -> found.set(true))
                .stopWhen(found::get)
                .build();
        assertThat(Changeover.solve(Fixtures.jobShop(20, 15, 8, 1), options).status())
                .isEqualTo(Status.FEASIBLE);
    }

    @Test
    void aModelTooLargeForMemoryDeclinesAndHybridGoesOnWithoutIt() {
        Instance instance = Fixtures.jobShop(20_000, 3, 5, 1);
        assertThatThrownBy(() -> Fixtures.solve(instance, "cpsat-circuit"))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("too large for memory");
        AtomicBoolean found = new AtomicBoolean();
        Result result = Changeover.solve(
                instance,
                Fixtures.options("hybrid")
                        .onProgress(state -> found.set(state.bound().isPresent()))
                        .stopWhen(found::get)
                        .build());
        assertThat(result.schedule()).hasSize(60_000);
    }

    @Test
    void aWarmStartIsKeptAndItsClaimsAreNotTrusted() {
        Instance instance = Fixtures.knownCase("shortcut");
        Result poor = Result.builder(Status.OPTIMAL)
                .bound(65)
                .start("C", 1, 0)
                .start("B", 1, 32)
                .start("A", 1, 63)
                .build();
        List<String> seen = new ArrayList<>();
        Result result = Changeover.solve(
                instance,
                Fixtures.options("enumerate")
                        .warmStart(poor)
                        .onProgress(state -> seen.add(state.toString()))
                        .build());
        assertThat(seen.get(0)).isEqualTo("feasible 65");
        assertThat(result).hasToString("optimal 7");
    }

    @Test
    void localSearchFindsTheOnlyAllowedChain() {
        int n = 25;
        SetupTable.Builder table = SetupTable.builder()
                .families(IntStream.range(0, n).mapToObj(j -> "J" + j).toList());
        Instance.Builder instance = Instance.builder().machine("M");
        for (int a = 0; a < n; a++) {
            Number[] row = new Number[n];
            if (a > 0) {
                row[a - 1] = 1;
            }
            table.row(row);
            instance.job(Job.builder("J" + a).operation("M", 2).build());
        }
        assertThat(Fixtures.solve(instance.setups(table.build()).build(), "local-search"))
                .hasToString("feasible 74");
    }

    @ParameterizedTest
    @CsvSource({"bt/t2-ps05.dat,691", "jsplib/ft06,55", "jsplib/la01,666"})
    void provesPublishedOptima(String file, int optimum) {
        assertThat(Changeover.solve(Changeover.read(Fixtures.publicData(file)))).hasToString("optimal " + optimum);
    }
}
