package org.changeover.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.changeover.Changeover;
import org.changeover.Fixtures;
import org.changeover.engine.jobshop.LearningProver;
import org.changeover.model.Choice;
import org.changeover.model.InputException;
import org.changeover.model.Instance;
import org.changeover.model.Job;
import org.changeover.model.Objective;
import org.changeover.model.Operation;
import org.changeover.model.PlantFeature;
import org.changeover.model.Result;
import org.changeover.model.SetupMode;
import org.changeover.model.Status;
import org.changeover.proof.Verification;
import org.changeover.proof.Verifier;
import org.changeover.run.Prover;
import org.changeover.solve.NotApplicableException;
import org.changeover.solve.Options;
import org.changeover.study.generate.Generator;
import org.changeover.verify.Scope;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CertificatesTest {
    private static final Scope MAKESPAN = Scope.everything()
            .objective(Objective.MAKESPAN)
            .with(PlantFeature.CHOICES, PlantFeature.DEADLINES, PlantFeature.PRECEDENCES, PlantFeature.PINS);

    private static Instance draw(long seed) {
        Map<String, String> line = Map.of(
                "jobs",
                "6",
                "machines",
                "1",
                "durations",
                "1-9",
                "setups",
                "0-9",
                "objective",
                List.of(
                                "tardiness",
                                "earliness-tardiness",
                                "flow-time",
                                "late-jobs",
                                "max-tardiness",
                                "3*tardiness+setup-time+makespan")
                        .get(Math.floorMod(seed >> 8, 6)));
        return switch (Math.floorMod(seed, 8)) {
            case 0 -> Generator.named("early-tardy").generate(Map.of("jobs", "7"), seed);
            case 1 -> Generator.named("parallel").generate(line, seed);
            case 2 -> Generator.named("job-shop").generate(Map.of("jobs", "3", "machines", "3"), seed);
            case 3, 4 ->
                Scope.everything().objective(Objective.MAKESPAN).operations(7).randomInstance(seed);
            default -> MAKESPAN.randomInstance(seed);
        };
    }

    /** The text of a proof of all that the result claims. */
    private static String proofOf(Instance instance, Result result) throws IOException {
        try (Certifier certifier = new Certifier(Options.builder().build())) {
            Verification verified = certifier.certify(instance, result);
            assertThat(certifier.rejections()).as(Fixtures.json(instance)).isEmpty();
            assertThat(verified.bound()).as(Fixtures.json(instance)).isEqualTo(result.objective());
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            certifier.copyTo(text, true);
            return text.toString(StandardCharsets.US_ASCII);
        }
    }

    private static Verification verify(Instance instance, String text) throws IOException {
        return verify(instance, text.getBytes(StandardCharsets.ISO_8859_1));
    }

    private static Verification verify(Instance instance, byte[] bytes) throws IOException {
        return Verifier.verify(instance, new ByteArrayInputStream(bytes), Duration.ofSeconds(20));
    }

    private static void assertSound(Verification verification, Result truth, String text) {
        if (verification.valid() && truth.objective().isPresent()) {
            assertThat(verification.bound())
                    .as(text)
                    .hasValueSatisfying(bound -> assertThat(bound)
                            .as(text)
                            .isLessThanOrEqualTo(truth.objective().get()));
        }
    }

    @Property(tries = 400, seed = "1")
    void everyOptimumIsCertifiedAndNoDamageProvesMore(@ForAll long seed) throws IOException {
        Instance instance = draw(seed);
        Result truth = Fixtures.solve(instance, "enumerate");
        String proof = proofOf(instance, truth);
        assertThat(verify(instance, proof).valid()).isTrue();
        Random random = new Random(seed);
        String raised = truth.objective()
                .map(value -> proof.replaceFirst(
                        "bound \\S+",
                        random.nextInt(4) == 0
                                ? "infeasible"
                                : "bound "
                                        + value.add(new BigDecimal("0.000001")).toPlainString()))
                .orElse(proof);
        for (int damage = 0; damage < 30; damage++) {
            String text = damage == 0 ? raised : damaged(raised, random);
            assertSound(verify(instance, text), truth, text);
        }
    }

    private static String damaged(String proof, Random random) {
        List<String> lines = new ArrayList<>(proof.lines().toList());
        for (int count = 1 + random.nextInt(3); count > 0 && lines.size() > 3; count--) {
            int at = 2 + random.nextInt(lines.size() - 3);
            String[] words = lines.get(at).split(" ", -1);
            int word = random.nextInt(words.length);
            switch (random.nextInt(6)) {
                case 0 -> lines.remove(at);
                case 1 -> lines.add(at, lines.get(2 + random.nextInt(lines.size() - 3)));
                case 2 -> lines.subList(at + 1, lines.size() - 1).clear();
                case 3 -> lines.set(at, lines.get(at).replace('<', '>'));
                default -> {
                    long[] others = {0, -1, 1, Long.MAX_VALUE, Long.MIN_VALUE, 1L << 62, random.nextInt(9)};
                    words[word] = words[word].matches("-?[0-9]{1,15}") && random.nextBoolean()
                            ? "" + (Long.parseLong(words[word]) + random.nextInt(5) - 2)
                            : "" + others[random.nextInt(others.length)];
                    lines.set(at, String.join(" ", words));
                }
            }
        }
        return String.join("\n", lines) + "\n";
    }

    @Property(tries = 150, seed = "2")
    void aProofFailsOnAnInstanceThatIsEasier(@ForAll long seed) throws IOException {
        Instance instance = draw(seed);
        String proof = proofOf(instance, Fixtures.solve(instance, "enumerate"));
        Random random = new Random(seed);
        for (int easing = 0; easing < 14; easing++) {
            Instance eased = eased(instance, random);
            Verification verification = verify(eased, proof);
            if (verification.valid()) {
                assertSound(verification, Fixtures.solve(eased, "enumerate"), Fixtures.json(eased) + proof);
            }
        }
    }

    /** One job is shorter, free of its dates, or of another job's family; or all setups are gone or may be made ahead. */
    private static Instance eased(Instance instance, Random random) {
        List<Job> jobs = new ArrayList<>(instance.jobs());
        int j = random.nextInt(jobs.size());
        Job job = jobs.get(j);
        List<Operation> route = new ArrayList<>(job.operations());
        int at = random.nextInt(route.size());
        Operation step = route.get(at);
        Job other = jobs.get(random.nextInt(jobs.size()));
        switch (random.nextInt(5)) {
            case 0 ->
                job = job.toBuilder().release(0).deadline(null).after(List.of()).build();
            case 1 -> {
                return instance.toBuilder().setupMode(SetupMode.ANTICIPATORY).build();
            }
            case 2 ->
                route.set(
                        at,
                        step.toBuilder()
                                .start(null)
                                .family(other.familyOf(other.operations().get(0)))
                                .build());
            default ->
                route.set(
                        at,
                        step.toBuilder()
                                .choices(step.choices().stream()
                                        .map(choice -> new Choice(
                                                choice.machine(),
                                                choice.duration()
                                                        .subtract(BigDecimal.ONE)
                                                        .max(BigDecimal.ZERO)))
                                        .toList())
                                .build());
        }
        jobs.set(j, job.toBuilder().operations(route).build());
        try {
            return instance.toBuilder().jobs(jobs).build();
        } catch (InputException e) {
            // The machine's table lacks the other family.
            return instance;
        }
    }

    @Property(tries = 14, seed = "3")
    void optimaBeyondEnumerationAreCertified(@ForAll long seed) throws IOException {
        Instance instance =
                switch (Math.floorMod(seed, 7)) {
                    case 0 -> Generator.named("job-shop").generate(Map.of("jobs", "9", "cyclic", "true"), seed);
                    case 1 ->
                        Generator.named("reentrant")
                                .generate(Map.of("jobs", "5", "operations", "6", "machines", "5"), seed);
                    case 2 ->
                        Generator.named("flexible")
                                .generate(Map.of("jobs", "5", "operations", "3", "machines", "4"), seed);
                    case 3 -> Generator.named("early-tardy").generate(Map.of("jobs", "22"), seed);
                    case 4 ->
                        Generator.named("job-shop")
                                .generate(Map.of("jobs", "40", "machines", "1", "families", "operation"), seed);
                    case 5 ->
                        Generator.named("job-shop")
                                .generate(Map.of("jobs", "8", "machines", "4", "families", "operation"), seed);
                    default ->
                        Generator.named("parallel")
                                .generate(
                                        Map.of(
                                                "jobs",
                                                "10",
                                                "machines",
                                                "1",
                                                "durations",
                                                "1-20",
                                                "setups",
                                                "0-20",
                                                "objective",
                                                "tardiness"),
                                        seed);
                };
        assertThat(proofOf(instance, Fixtures.solve(instance, "hybrid"))).endsWith("\nend\n");
    }

    /** The engine is told that each operation takes longer, so its deductions are wrong for the true instance. */
    @Test
    void theProofOfAnUnsoundEngineIsRefused() throws IOException {
        Instance instance = Fixtures.jobShop(5, 3, 3, 1);
        Result truth = Fixtures.solve(instance, "hybrid");
        long optimum = truth.objective().orElseThrow().longValueExact();
        Prover unsound = (highest, log, run) -> {
            Arrays.setAll(run.plant.duration, c -> run.plant.duration[c] + 1);
            return new LearningProver().refutes(highest, log, run);
        };
        try (Certifier certifier = new Certifier(Options.builder().build())) {
            assertThat(certifier.attempt(
                            instance, Result.builder(Status.UNKNOWN).build(), unsound, optimum + 1, 30))
                    .isFalse();
            assertThat(certifier.rejections()).singleElement().asString().contains("does not follow");
        }
    }

    @Test
    void cutOffAndEndlessFilesAreRefused(@TempDir Path folder) throws IOException {
        Instance instance = Fixtures.jobShop(5, 3, 3, 1);
        Path file = folder.resolve("proof.gz");
        Result result = Changeover.solve(instance, Options.builder().build(), file);
        assertThat(result.certified()).isTrue();
        assertThat(Changeover.verify(instance, file).bound()).isEqualTo(result.objective());
        byte[] whole = Files.readAllBytes(file);
        for (int length = 0; length < whole.length; length += length < whole.length - 20 ? 17 : 1) {
            assertThat(verify(instance, Arrays.copyOf(whole, length)).valid()).isFalse();
        }
        String head = "changeover-certificate 1\nbound 99999\n";
        assertThat(verify(instance, head + "if start 0 > 1\n".repeat(200_000)).refusal())
                .hasValue("the proof keeps more than the checker holds");
        assertThat(verify(instance, head + "9".repeat(1000)).refusal()).hasValue("a word is too long");
        assertThat(verify(instance, "changeover-certificate 2\n").toString())
                .isEqualTo("invalid: line 1: this release reads only version 1 of the format");
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bomb)) {
            out.write(head.getBytes(StandardCharsets.US_ASCII));
            out.write(" ".repeat(40_000_000).getBytes(StandardCharsets.US_ASCII));
        }
        assertThat(verify(instance, bomb.toByteArray()).refusal())
                .hasValue("it is compressed more than any proof can be");
    }

    @Test
    void aProblemWithoutRulesIsDeclinedBeforeSolving(@TempDir Path folder) {
        Instance instance = Fixtures.jobShop(30, 10, 3, 1).toBuilder()
                .objective(Objective.FLOW_TIME)
                .build();
        assertThatThrownBy(() -> Changeover.solve(instance, Options.builder().build(), folder.resolve("proof")))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("one machine");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void anUnprovedRunCertifiesALowerBound(@TempDir Path folder) {
        Instance instance = Fixtures.jobShop(20, 8, 6, 1);
        Result result = Changeover.solve(
                instance, Options.builder().timeLimit(Duration.ofSeconds(3)).build(), folder.resolve("proof"));
        assertThat(result.certified()).isFalse();
        assertThat(result.certifiedBound().orElseThrow())
                .isPositive()
                .isLessThanOrEqualTo(result.bound().orElseThrow());
        assertThat(Changeover.verify(instance, folder.resolve("proof")).bound()).isEqualTo(result.certifiedBound());
    }

    /** Certificates that users have stored must go on verifying. This is the one in the manual. */
    @Test
    void versionOneOfTheFormatStaysReadable() throws IOException {
        String proof =
                "changeover-certificate 1\nbound 7\nif start 0 > 3 machine 0\nif start 1 > 2 machine 1\norder 0 1\nend\n";
        Instance.Builder two = Instance.builder()
                .machine("M")
                .job(Job.builder("A").operation("M", 3).build());
        assertThat(verify(
                        two.build().toBuilder()
                                .job(Job.builder("B").operation("M", 4).build())
                                .build(),
                        proof))
                .hasToString("valid: no schedule is below 7");
        assertThat(verify(two.job(Job.builder("B").operation("M", 3).build()).build(), proof)
                        .line())
                .isEqualTo(4);
    }
}
