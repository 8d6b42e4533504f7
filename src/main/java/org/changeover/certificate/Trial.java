package org.changeover.certificate;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.changeover.model.Decimals;
import org.changeover.model.Instance;
import org.changeover.model.PlantFeature;
import org.changeover.model.Result;
import org.changeover.model.Status;
import org.changeover.problem.Plant;
import org.changeover.run.Algorithm;
import org.changeover.run.ProofLog;
import org.changeover.run.Prover;
import org.changeover.run.Run;
import org.changeover.run.Runner;
import org.changeover.solve.Options;
import org.changeover.solve.SolverFaultException;

/** One prover's try at one bound, run like a method so that it is held to its time. */
final class Trial implements Algorithm {
    private final Prover prover;
    private final long highest;
    private final ProofLog log;
    private volatile boolean refuted;

    private Trial(Prover prover, long highest, ProofLog log) {
        this.prover = prover;
        this.highest = highest;
        this.log = log;
    }

    /** The result's schedule guides the prover. One that it finds within the claim shows that the solver was wrong. */
    static boolean refutes(
            Prover prover,
            Instance instance,
            Result result,
            long highest,
            ProofLog log,
            double seconds,
            Options outer) {
        Options.Builder options = Options.builder()
                .threads(1)
                .timeLimit(Duration.ofNanos((long) (seconds * 1e9)))
                .stopWhen(outer.stopWhen());
        if (!result.schedule().isEmpty()) {
            options.warmStart(result);
        }
        Trial trial = new Trial(prover, highest, log);
        Result found = new Runner(trial).solve(instance, options.build());
        if (found.objective()
                .filter(value -> result.status() == Status.INFEASIBLE
                        || value.compareTo(result.bound().orElse(value)) < 0)
                .isPresent()) {
            throw new SolverFaultException("%s claims \"%s\", but certifying it found a schedule of %s"
                    .formatted(
                            result.provedBy().orElse(result.method()),
                            result,
                            Decimals.text(found.objective().orElseThrow())));
        }
        return trial.refuted;
    }

    @Override
    public About about() {
        return About.exact("certificate", "writes a proof");
    }

    @Override
    public Set<PlantFeature> features() {
        return FORMAT_2;
    }

    @Override
    public Optional<String> limitation(Plant plant, Options options) {
        return Optional.empty();
    }

    @Override
    public void solve(Run run) {
        refuted = prover.refutes(highest, log, run);
    }
}
