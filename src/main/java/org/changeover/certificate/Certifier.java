package org.changeover.certificate;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.changeover.engine.earlytardy.PositionProver;
import org.changeover.engine.jobshop.JobShopBnb;
import org.changeover.engine.jobshop.LearningProver;
import org.changeover.engine.path.PathProver;
import org.changeover.engine.tour.TourProver;
import org.changeover.io.file.OutputFile;
import org.changeover.model.Decimals;
import org.changeover.model.Instance;
import org.changeover.model.Objective;
import org.changeover.model.Result;
import org.changeover.model.Status;
import org.changeover.problem.Orders;
import org.changeover.problem.Plant;
import org.changeover.proof.Verification;
import org.changeover.proof.Verifier;
import org.changeover.run.ProofLog;
import org.changeover.run.Prover;
import org.changeover.solve.Method;
import org.changeover.solve.NotApplicableException;
import org.changeover.solve.Options;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Certifies as much of a result's bound as the time allows. Each try is a proof of its own, and only a verified one is kept. */
public final class Certifier implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Certifier.class);

    /** Solving leaves at least this share of the time limit for the certificate. */
    private static final double LEAST_SHARE = 0.35;

    /** Beyond this many operations on one or two machines, only their tours can prove anything in time. */
    private static final int MOST_TO_LEARN_BESIDE_TOURS = 100;

    private static final long MOST_PAIRS_TO_LEARN = 1_000_000;

    private final Options options;
    private final long deadline;
    private final Path kept;
    private final Path trial;
    private final List<String> rejections = new ArrayList<>();
    private @Nullable Verification best;

    /** The tries take the options' time limit together, from now. */
    public Certifier(Options options) throws IOException {
        this.options = options;
        deadline = System.nanoTime() + options.timeLimit().toNanos();
        kept = Files.createTempFile("changeover", ".proof");
        trial = Files.createTempFile("changeover", ".proof");
    }

    /** Why there are no rules for an instance yet; empty if there are. */
    public static Optional<String> objection(Instance instance) {
        Plant plant = new Plant(instance);
        if (plant.hasBreaks || plant.hasMaxWaits) {
            return Optional.of("there are no rules yet for calendars or longest waits");
        }
        return plant.costs.isMakespanAlone() || PositionProver.takes(plant)
                ? Optional.empty()
                : PathProver.objection(plant);
    }

    /** Solves, and writes a certificate: as text if the file's name ends in .txt, else compressed with gzip. */
    public static Result solve(Method method, Instance instance, Options options, Path file) {
        objection(instance).ifPresent(reason -> {
            throw new NotApplicableException("a certificate", reason);
        });
        OutputFile.requireWritable(file, List.of());
        long began = System.nanoTime();
        Duration limit = options.timeLimit();
        Result result = method.solve(
                instance,
                options.toBuilder()
                        .timeLimit(Duration.ofNanos((long) ((1 - LEAST_SHARE) * limit.toNanos())))
                        .build());
        Duration left = Duration.ofNanos(
                Math.max((long) (LEAST_SHARE * limit.toNanos()), limit.toNanos() - (System.nanoTime() - began)));
        try (Certifier certifier =
                new Certifier(options.toBuilder().timeLimit(left).build())) {
            Verification verified = certifier.certify(instance, result);
            OutputFile.write(
                    file,
                    out -> certifier.copyTo(out, OutputFile.extension(file).equals("txt")));
            return certifier
                    .annotated(result, verified)
                    .seconds((System.nanoTime() - began) / 1e9)
                    .build();
        } catch (IOException e) {
            throw OutputFile.failure(file, e);
        } catch (UncheckedIOException e) {
            throw OutputFile.failure(file, Objects.requireNonNull(e.getCause()));
        }
    }

    private Result.Builder annotated(Result result, Verification verified) {
        Result.Builder builder = result.toBuilder();
        verified.bound().ifPresent(builder::certifiedBound);
        boolean whole = result.status() == Status.INFEASIBLE
                ? verified.infeasible()
                : verified.bound().orElseThrow().compareTo(result.bound().orElse(BigDecimal.ZERO)) >= 0;
        builder.certified(whole && (result.status() == Status.OPTIMAL || result.status() == Status.INFEASIBLE));
        String prover = result.provedBy().orElse(result.method());
        if (prover.matches("(cpsat|choco|mip)-.*")) {
            builder.note("the proof of " + prover
                    + " is a library's, and is uncertified; the certificate holds a native proof");
        }
        if (!whole) {
            builder.note((result.status() == Status.INFEASIBLE ? "that there is no schedule" : "the rest of the bound")
                    + " is uncertified: the certificate's rules did not reach it in time");
        }
        rejections.forEach(builder::note);
        return builder;
    }

    /** Whether a verified proof shows that the claim's schedule is optimal or, if it has none, that there is none. */
    public boolean proves(Instance instance, Result claim) throws IOException {
        Instance subject = claim.objective().isPresent()
                ? instance
                : instance.toBuilder().objective(Objective.MAKESPAN).build();
        Plant plant = new Plant(subject);
        long bound = claim.objective().map(value -> inUnits(value, plant)).orElse(Long.MAX_VALUE);
        return bound == 0 || attempt(subject, claim, provers(plant), bound, 1);
    }

    private static long inUnits(BigDecimal value, Plant plant) {
        return value.divide(plant.objective(1), 0, RoundingMode.CEILING).longValueExact();
    }

    /** The best verified proof of what the result claims, or of a lower bound; at the least, of 0. */
    public Verification certify(Instance instance, Result result) throws IOException {
        Plant plant = new Plant(instance);
        attempt(instance, result, (highest, log, run) -> true, 0, 0);
        if (result.status() == Status.INFEASIBLE) {
            proves(instance, result);
            return Objects.requireNonNull(best);
        }
        List<Prover> provers = provers(plant);
        long proved = 0;
        long hoped = inUnits(result.bound().orElse(BigDecimal.ZERO), plant);
        long target = hoped;
        for (double share = result.status() == Status.OPTIMAL ? 0.8 : 0.3;
                proved < hoped && secondsLeft() > 0;
                share = 0.4) {
            if (attempt(instance, result, provers, target, share)) {
                proved = target;
            } else {
                hoped = target - 1;
            }
            long quick = provers.stream().mapToLong(Prover::quickBound).max().orElse(0);
            boolean hasQuickBound = quick > proved && quick <= hoped;
            target = hasQuickBound ? quick : hoped - (hoped - proved) / (proved == 0 ? 8 : 2);
            if (hasQuickBound && attempt(instance, result, provers, quick, 1)) {
                proved = quick;
                target = hoped - (hoped - proved) / 2;
            }
        }
        return Objects.requireNonNull(best);
    }

    private static List<Prover> provers(Plant plant) {
        if (!plant.costs.isMakespanAlone()) {
            return List.of(PositionProver.takes(plant) ? new PositionProver() : new PathProver());
        }
        List<Prover> provers = new ArrayList<>();
        boolean tours =
                plant.isShop() && (plant.busyMachines().length <= 2 || plant.orderedPairs() > MOST_PAIRS_TO_LEARN);
        if (tours) {
            Arrays.stream(Orders.sortedBy(
                            plant.busyMachines(),
                            m -> -Arrays.stream(plant.onMachine[m])
                                    .mapToLong(c -> plant.duration[c])
                                    .sum()))
                    .limit(2)
                    .forEach(m -> provers.add(new TourProver(m)));
        }
        if ((!tours || plant.size <= MOST_TO_LEARN_BESIDE_TOURS)
                && plant.orderedPairs() <= MOST_PAIRS_TO_LEARN
                && new JobShopBnb()
                        .objection(plant, Options.builder().threads(1).build())
                        .isEmpty()) {
            provers.add(new LearningProver());
        }
        return provers;
    }

    private double secondsLeft() {
        return options.stopWhen().getAsBoolean() ? 0 : Math.max(0, (deadline - System.nanoTime()) / 1e9);
    }

    /** Gives a share of the time that is left to the provers in turn. */
    private boolean attempt(Instance instance, Result result, List<Prover> provers, long bound, double share)
            throws IOException {
        double spare = (1 - share) * secondsLeft();
        for (int i = 0; i < provers.size(); i++) {
            if (attempt(
                    instance,
                    result,
                    provers.get(i),
                    bound,
                    Math.max(0, secondsLeft() - spare) * (i + 1 < provers.size() ? 0.7 : 1))) {
                return true;
            }
        }
        return false;
    }

    /** Has a prover write a proof of a bound, or with {@link Long#MAX_VALUE} that there is no schedule, and keeps it if it holds. */
    boolean attempt(Instance instance, Result result, Prover prover, long bound, double seconds) throws IOException {
        Plant plant = new Plant(instance);
        String claim = bound == Long.MAX_VALUE ? "infeasible" : "bound " + Decimals.text(plant.objective(bound));
        // A prover that is late to stop keeps its own file, which no later try shares.
        Files.deleteIfExists(trial);
        try (OutputStream out = new QuickGzip(Files.newOutputStream(trial, StandardOpenOption.CREATE_NEW))) {
            ProofLog log = new ProofLog(out);
            log.word("changeover-certificate 1").endLine();
            log.word(claim).endLine();
            if (bound == 0) {
                log.word("clash").endLine();
            } else if (!Trial.refutes(
                    prover,
                    instance,
                    result,
                    bound == Long.MAX_VALUE ? plant.horizon : bound - 1,
                    log,
                    seconds,
                    options)) {
                return false;
            }
            log.word("end").endLine();
            log.flush();
        }
        try (InputStream in = Files.newInputStream(trial)) {
            Verification verification = Verifier.verify(instance, in, Verifier.TIME_LIMIT.plus(options.timeLimit()));
            LOG.info("certificate for {}: {}", claim, verification);
            if (!verification.valid()) {
                rejections.add("the checker refused a proof of \"" + claim + "\", which was dropped: " + verification);
                return false;
            }
            best = verification;
        }
        Files.move(trial, kept, StandardCopyOption.REPLACE_EXISTING);
        return true;
    }

    /** What the checker said of each proof that it refused. */
    List<String> rejections() {
        return rejections;
    }

    void copyTo(OutputStream out, boolean asText) throws IOException {
        try (InputStream in = asText ? new GZIPInputStream(Files.newInputStream(kept)) : Files.newInputStream(kept)) {
            in.transferTo(out);
        }
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(kept);
        Files.deleteIfExists(trial);
    }

    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, 1 << 16);
            def.setLevel(3);
        }
    }
}
