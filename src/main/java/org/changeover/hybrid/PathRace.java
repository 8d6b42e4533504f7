package org.changeover.hybrid;

import java.util.List;
import org.changeover.engine.path.PathBnb;
import org.changeover.engine.path.PathProof;
import org.changeover.run.Algorithm;
import org.changeover.run.Run;

/** Local search beside the path engine. A searching thread joins the proof once it has stalled and there is work to share. */
final class PathRace {
    /** Beyond this many jobs, a gap above the share after the first bound leaves no hope of a proof. */
    private static final int FEW_JOBS = 40;

    private static final double HOPELESS_GAP = 0.4;

    /** The search has stalled after this share of the time limit without a gain, or after so many seconds. */
    private static final double STALL = 0.1;

    private static final double LONGEST_STALL = 2;

    /** On one thread, the shares of the time limit that the search gets first, and then the engine. */
    private static final double FIRST_SEARCH = 0.05;

    private static final double ENGINE_ALONE = 0.6;

    /** The engine's share of the time limit where it can give only a bound. */
    private static final double BOUND_ALONE = 0.15;

    private final Run run;
    private final PathProof proof;
    private final double seconds;
    private final Algorithm local = FirstSchedules.localSearch();
    private volatile long seenValue;
    private volatile double secondsLeftAtGain;

    private PathRace(Run run, PathProof proof) {
        this.run = run;
        this.proof = proof;
        seconds = run.options.timeLimit().toMillis() / 1000.0;
    }

    /** With fixed machines and the makespan, sequencing is quicker, and needs no node for each time. */
    static boolean takes(Run run) {
        return PathProof.objection(run.plant).isEmpty() && !(run.plant.isShop() && JobShopRace.takes(run));
    }

    static void run(Run run) {
        PathProof proof = new PathProof(run.plant);
        if (proof.fits(run)) {
            new PathRace(run, proof).race();
        }
        if (!run.stopped()) {
            SearchBesideModel.run(run);
        }
    }

    private void race() {
        boolean mayProve = proof.mayProve(run);
        if (run.threads() == 1) {
            run.withEffort(Math.min(FIRST_SEARCH * seconds, 1e-6 * Math.pow(run.plant.size, 3)))
                    .reseeded(1)
                    .delegate(local);
            proof.lead(
                    run.as(PathBnb.NAME).withEffort((mayProve ? ENGINE_ALONE : BOUND_ALONE) * seconds),
                    this::isHopeful);
            return;
        }
        Run race = run.as(PathBnb.NAME);
        race.together(List.of(
                () -> {
                    proof.lead(
                            race.withThreads(1).withEffort(mayProve ? run.effort() : BOUND_ALONE * seconds),
                            this::isHopeful);
                    race.cancel();
                },
                () -> {
                    Run others = race.withThreads(run.threads() - 1);
                    others.until(() -> hasStalled() && proof.hasOpenParts() && isHopeful())
                            .reseeded(1)
                            .delegate(local);
                    others.onEachThread(proof::join);
                }));
    }

    private boolean isHopeful() {
        return run.plant.jobs <= FEW_JOBS || run.bestValue() - run.bound() < HOPELESS_GAP * run.bestValue();
    }

    private boolean hasStalled() {
        if (run.bestValue() != seenValue) {
            seenValue = run.bestValue();
            secondsLeftAtGain = run.secondsLeft();
        }
        return secondsLeftAtGain - run.secondsLeft() > Math.min(LONGEST_STALL, STALL * seconds);
    }
}
