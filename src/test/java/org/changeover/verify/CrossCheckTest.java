package org.changeover.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.changeover.Fixtures;
import org.changeover.model.Instance;
import org.changeover.model.Job;
import org.changeover.model.Objective;
import org.changeover.model.Result;
import org.changeover.model.SetupMode;
import org.changeover.model.Status;
import org.changeover.model.WeightedSum;
import org.changeover.process.Shell;
import org.changeover.solve.Method;
import org.changeover.solve.Options;
import org.changeover.study.generate.Generator;
import org.changeover.verify.Finding.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CrossCheckTest {
    private static final Instance SHORTCUT = Fixtures.knownCase("shortcut");

    private static CrossCheck.Builder against(Method method) {
        return CrossCheck.builder().method(method).against("enumerate");
    }

    private static CrossCheck example(String mistake) {
        return against(CrossCheck.external(
                        Fixtures.requireProgram("python3") + " examples/mistaken_solver.py {} " + mistake))
                .scope(Scope.everything().objective(Objective.MAKESPAN))
                .build();
    }

    @Test
    void theExactMethodsAgreeOnAwkwardInstances() {
        CrossCheck check = CrossCheck.builder()
                .scope(Scope.everything().operations(6))
                .options(Options.builder().threads(1).seed(3).build())
                .build();
        assertThat(check.onRandom(300))
                .hasSize(300)
                .allSatisfy(outcome ->
                        assertThat(outcome.agreement()).as("%s", outcome).isEqualTo(Outcome.Agreement.CONFIRMED));
    }

    @ParameterizedTest
    @ValueSource(strings = {"all-pairs", "ignored-removal", "initial-for-all", "bound-off-by-one", "short-horizon"})
    void plantedFaultsAreCaughtAndShrunk(String mistake) {
        CrossCheck check = example(mistake);
        Outcome smallest = check.shrink(check.onRandom(200)
                .filter(outcome -> !outcome.findings().isEmpty())
                .findFirst()
                .orElseThrow());
        assertThat(smallest.instance().operationCount()).isLessThanOrEqualTo(4);
        assertThat(check.on(smallest.instance()).findings())
                .extracting(Finding::method)
                .containsExactly("external");
    }

    @Test
    void theExampleWithoutAMistakeIsConfirmed() {
        assertThat(example("none").onRandom(30))
                .allMatch(outcome -> outcome.agreement() == Outcome.Agreement.CONFIRMED);
    }

    @Test
    void aJavaMethodFailsItsUnitTestWithAMinimalInstance() {
        Method ignoresSetupMode = (instance, options) -> Result.builder(Status.OPTIMAL)
                .objective(Fixtures.solve(
                                instance.toBuilder()
                                        .setupMode(SetupMode.ANTICIPATORY)
                                        .build(),
                                "enumerate")
                        .objective()
                        .orElseThrow())
                .build();
        Scope scope = Scope.everything()
                .objective(Objective.MAKESPAN)
                .without(Scope.Feature.FORBIDDEN, Scope.Feature.ZERO_TIMES, Scope.Feature.DECIMALS);
        assertThatThrownBy(() -> against(ignoresSetupMode).scope(scope).build().assertAgreement(100))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("own-method claims")
                .hasMessageContaining("\"duration\": 1")
                .hasMessageNotContaining("\"duration\": 0");
    }

    @Test
    void aBoundFromARunCutShortStillCounts() {
        assertThat(against((instance, options) ->
                                Result.builder(Status.UNKNOWN).bound(7).build())
                        .build()
                        .on(SHORTCUT)
                        .findings())
                .isEmpty();
        Finding finding = against((instance, options) ->
                        Result.builder(Status.UNKNOWN).bound(8).build())
                .build()
                .on(SHORTCUT)
                .findings()
                .get(0);
        assertThat(finding).hasToString("own-method claims a bound of 8, but enumerate has a checked schedule of 7");
        assertThat(finding.witness().orElseThrow().schedule()).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            echo 8; : {}                       | REFUTED
            echo infeasible; : {}              | REFUTED
            echo 6.9; : {}                     | TOO_LOW
            echo lots; : {}                    | NONSENSE
            : {}                               | NONSENSE
            yes {}                             | NONSENSE
            echo 7; cat {}.absent              | CRASH
            cat {}                             | NONSENSE
            echo '{"status": "optimal"}'; : {} | NONSENSE
            echo '{"schedule": [{"job": "A", "operation": 1, "start": 0}]}'; : {} | INVALID
            """)
    void whateverACommandDoesWrongIsAFinding(String command, Kind kind) {
        assertThat(against(CrossCheck.external(command)).build().on(SHORTCUT).findings())
                .extracting(Finding::kind)
                .containsExactly(kind);
    }

    @Test
    void aHangIsAFindingAndLeavesNoProcessBehind(@TempDir Path folder) throws IOException {
        Path pids = folder.resolve("pids");
        Method hangs = CrossCheck.external("(sleep 500 & echo $! >> PIDS); sleep 500 & echo $! >> PIDS; wait; : {}"
                .replace("PIDS", Shell.quote(pids.toString())));
        assertThat(against(hangs)
                        .options(Options.builder()
                                .timeLimit(Duration.ofMillis(100))
                                .build())
                        .build()
                        .on(SHORTCUT)
                        .findings())
                .extracting(Finding::kind)
                .containsExactly(Kind.HANG);
        assertThat(Files.readAllLines(pids))
                .hasSize(2)
                .allSatisfy(pid -> assertThat(ProcessHandle.of(Long.parseLong(pid))
                                .flatMap(process -> process.info().command()))
                        .isEmpty());
    }

    @Test
    void anExceptionIsAFinding() {
        assertThat(against((instance, options) -> {
                            throw new ArithmeticException("overflow");
                        })
                        .build()
                        .on(SHORTCUT)
                        .findings()
                        .get(0)
                        .toString())
                .contains("crashes", "overflow");
    }

    @Test
    void aLongExactValueIsNotTakenForFloatingPointNoise() {
        Instance fine = Instance.builder()
                .objective(Objective.EARLINESS_TARDINESS)
                .machine("M")
                .job(Job.builder("A")
                        .due(0)
                        .tardinessWeight(1.000001)
                        .operation("M", 12345.678901)
                        .build())
                .build();
        assertThat(against(CrossCheck.external("echo 12345.691246678901; : {}"))
                        .build()
                        .on(fine)
                        .agreement())
                .isEqualTo(Outcome.Agreement.CONFIRMED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            7.000000000001                                           | 0    | CONFIRMED
            6.9999996                                                | 0    | CONFIRMED
            7.00001                                                  | 0    | CONTRADICTION
            7.01                                                     | 0.01 | CONFIRMED
            6.99                                                     | 0.01 | CONFIRMED
            7.02                                                     | 0.01 | CONTRADICTION
            6.98                                                     | 0.01 | CONTRADICTION
            {"status":"optimal","objective":7.00000001,"bound":6.9999999} | 0 | CONFIRMED
            {"status":"optimal","objective":7.001,"bound":6.999}     | 0.01 | CONFIRMED
            nodes: 12\\r\\n99\\r\\n7\\r\\n\\r\\n                     | 0    | CONFIRMED
            {"log":"a"}\\n{ it"s\\n{"notes":["}"],\\n"status":"optimal",\\n"objective":7\\n} | 0 | CONFIRMED
            7\\ndone                                                 | 0    | CONTRADICTION
            best {"status":"optimal","objective":7}                  | 0    | CONTRADICTION
            """)
    void anAnswerMayFollowALogAndCarryNoise(String output, double tolerance, Outcome.Agreement verdict) {
        assertThat(against(CrossCheck.external("printf " + Shell.quote(output) + "; : {}"))
                        .tolerance(tolerance)
                        .build()
                        .on(SHORTCUT)
                        .agreement())
                .isEqualTo(verdict);
    }

    @Test
    void aStatedValueMayBeWithinTheToleranceOfItsOwnSchedule() {
        CrossCheck.Builder check = against((instance, options) -> Fixtures.solve(instance, "enumerate").toBuilder()
                .objective(7.001)
                .bound(7.002)
                .build());
        assertThat(check.build().on(SHORTCUT).findings())
                .extracting(Finding::kind)
                .containsExactly(Kind.INVALID);
        assertThat(check.tolerance(0.01).build().on(SHORTCUT).agreement()).isEqualTo(Outcome.Agreement.CONFIRMED);
    }

    @ParameterizedTest
    @CsvSource({"1.000001, 0, CONFIRMED", "1.999999, 0, CONFIRMED", "1.000001, 2e-12, CONTRADICTION"})
    void anExactSumOfEighteenPlacesNeedsNoTerms(BigDecimal duration, BigDecimal error, Outcome.Agreement verdict) {
        BigDecimal weight = new BigDecimal("0.000007");
        BigDecimal flowWeight = new BigDecimal("0.100001");
        Instance fine = Instance.builder()
                .objective(WeightedSum.of(Map.of(Objective.FLOW_TIME, weight)))
                .machine("M")
                .job(Job.builder("A")
                        .flowWeight(flowWeight)
                        .operation("M", duration)
                        .build())
                .build();
        BigDecimal stated = duration.multiply(flowWeight).multiply(weight).add(error);
        assertThat(against(CrossCheck.external("echo " + stated.toPlainString() + "; : {}", fine.features()))
                        .build()
                        .on(fine)
                        .agreement())
                .isEqualTo(verdict);
    }

    @Test
    void aSlowRunCanCountAsUnproved() {
        Outcome outcome = against(CrossCheck.external("sleep 60; : {}"))
                .options(Options.builder().timeLimit(Duration.ofMillis(100)).build())
                .allowSlow(true)
                .build()
                .on(SHORTCUT);
        assertThat(outcome.findings()).isEmpty();
        assertThat(outcome.proofs()).isLessThan(2);
        assertThat(outcome.slow()).containsExactly("external");
    }

    @Test
    void methodsThatShareReasoningCountOnce() {
        Instance line = Generator.named("early-tardy").generate(Map.of("jobs", "5"), 1);
        Outcome related = CrossCheck.builder()
                .against("rabadi-bnb", "earlytardy-bnb")
                .build()
                .on(line);
        assertThat(related.runs()).extracting(Result::status).containsExactly(Status.OPTIMAL, Status.OPTIMAL);
        assertThat(related.proofs()).isOne();
        assertThat(related).asString().startsWith("confirmed by a verified certificate");
        assertThat(related.shared()).singleElement().asString().contains("adjusted times");
        assertThat(SharedReasoning.independent(
                        line, List.of("mip-positional", "rabadi-bnb", "mip-coleman", "enumerate")))
                .isEqualTo(3);
    }
}
