package org.changeover.engine.earlytardy;

import java.util.Arrays;
import org.changeover.problem.Plant;
import org.changeover.run.ProofLog;
import org.changeover.run.Prover;
import org.changeover.run.Run;
import org.changeover.run.Term;
import org.changeover.special.AdjustedTimes;

/** Certifies earliness and tardiness about one due date: a tree of branches, with multipliers that drop arcs or end a branch. */
public final class PositionProver implements Prover {
    private static final int STEPS_A_JOB = 6;
    private static final int NODE_STEPS = 80;

    /** The checker keeps track of dropped arcs up to here. */
    private static final int MOST_TO_DROP = 128;

    private double[] rootMultipliers = new double[0];
    private long quickBound;

    /** Whether the engine that this borrows from takes the plant. */
    public static boolean takes(Plant plant) {
        return plant.isShop()
                && plant.size > 1
                && plant.size <= 1000
                && AdjustedTimes.objection(plant.shop()).isEmpty()
                && PathRelaxation.canHold(plant.shop());
    }

    @Override
    public long quickBound() {
        return quickBound;
    }

    @Override
    public boolean refutes(long highest, ProofLog log, Run run) {
        AdjustedTimes times = new AdjustedTimes(run.shop());
        long weight = run.shop().tardinessWeight[0];
        Brancher brancher = new Brancher(times, run, 0, 0);
        Layers all = Layers.uniform(times, (position, from, to) -> true);
        if (rootMultipliers.length == 0) {
            rootMultipliers = new double[times.size];
            Arrays.setAll(rootMultipliers, brancher::firstMultiplier);
            brancher.volume.improve(all, rootMultipliers, STEPS_A_JOB * times.size, 0.5);
            long bound = brancher.volume.improve(all, rootMultipliers, STEPS_A_JOB * times.size, 0.1);
            quickBound = Math.min(run.bestValue(), -Math.floorDiv(-bound, PathRelaxation.SCALE) * weight);
        }
        return refutes(brancher, all, rootMultipliers.clone(), PathRelaxation.SCALE * (highest / weight), log, run);
    }

    private static boolean refutes(
            Brancher brancher, Layers given, double[] multipliers, long limit, ProofLog log, Run run) {
        PathRelaxation relaxation = brancher.relaxation;
        AdjustedTimes times = relaxation.times;
        if (relaxation.forward(given, multipliers) <= limit) {
            brancher.volume.improve(given, multipliers, NODE_STEPS, 0.1);
        }
        boolean refuted = relaxation.forward(given, multipliers) > limit;
        log.word(refuted ? "positions" : "drop-positions");
        Arrays.stream(relaxation.multiplier).forEach(log::number);
        log.endLine();
        if (refuted
                || run.stopped()
                || run.bestValue() / times.shop.tardinessWeight[0] <= limit / PathRelaxation.SCALE) {
            return refuted;
        }
        Layers layers = times.size <= MOST_TO_DROP ? relaxation.within(given, multipliers, limit) : given;
        if (relaxation.forward(layers, multipliers) > limit) {
            return refutes(brancher, layers, multipliers, limit, log, run);
        }
        Brancher.Split split = brancher.bestSplit().orElse(null);
        if (split == null) {
            return false;
        }
        boolean onSide = split.follower() == Brancher.Split.SIDE;
        log.assume(
                onSide ? new Term("place", split.job()) : new Term("next", split.job(), split.follower()),
                false,
                onSide ? times.median() : 0);
        return split.halves(times).stream()
                .allMatch(
                        half -> refutes(brancher, layers.filtered(half, false), multipliers.clone(), limit, log, run));
    }
}
