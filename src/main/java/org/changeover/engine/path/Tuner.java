package org.changeover.engine.path;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.LongConsumer;
import org.changeover.run.Memory;
import org.changeover.run.Run;

/** Raises a part's bound by moving its multipliers, and drops the arcs that the bound rules out. For one thread. */
final class Tuner {
    private static final int CORE_ARCS = 60_000;
    private static final int SAMPLED_ARCS = 20_000;
    private static final int FIRST_BEAM_STATES = 500_000;
    private static final int BYTES_A_STATE = 40;
    private static final int NARROWEST_BEAM = 400;
    private static final long MOST_SKETCH_WORK = 200_000_000;
    private static final int RECENT_WALKS = 40;

    /** A climb ends once a window of steps has closed less than this share of the gap. */
    private static final double LEAST_GAIN = 0.01;

    /** The first step of a climb, as a share of the gap. */
    private static final double STEP = 0.1;

    /** A wider beam follows one that has closed this share of the gap. */
    private static final double PROMISING_BEAM = 0.3;

    /** The latest shortest paths. Together they stand for the relaxation's fractional solution. */
    final Deque<Walk> recent = new ArrayDeque<>();

    /** A certificate's bound must hold on the whole network. */
    boolean dropsArcs = true;

    private final Cutoff cutoff;
    private final Effort effort;
    private final Run run;

    Tuner(Cutoff cutoff, Effort effort, Run run) {
        this.effort = effort;
        this.cutoff = cutoff;
        this.run = run;
    }

    /**
     * In a large network the multipliers are tuned on a core of promising arcs, and then tried on all of them for a bound
     * and a better core.
     */
    void tighten(Part part, LongConsumer onBound) {
        for (int coreArcs = Math.max(CORE_ARCS, part.network.arcs() / 30);
                part.bound <= cutoff.limit() && !run.stopped(); ) {
            Labels labels = new Labels(part.network);
            long bound = evaluate(labels, part.multipliers);
            part.bound = Math.max(part.bound, bound);
            onBound.accept(part.bound);
            if (part.bound > cutoff.limit()) {
                return;
            }
            if (part.network.arcs() <= 3L * coreArcs) {
                part.bound = Math.max(part.bound, climb(labels, part.multipliers, cutoff.limit(), true));
                break;
            }
            Labels coreLabels = new Labels(core(part, labels, coreArcs));
            double[] trial = part.multipliers.clone();

            long hoped = climb(coreLabels, trial, cutoff.limit(), true);
            if (hoped <= cutoff.limit()) {
                beam(coreLabels, trial);
            }
            long reached = moveTowards(new Labels(part.network), part.multipliers, trial, bound);
            part.bound = Math.max(part.bound, reached);
            if (hoped - reached <= 0.05 * (cutoff.limit() - reached) || reached > cutoff.limit()) {
                break;
            }
            coreArcs += reached - bound < 0.3 * (hoped - bound) ? coreArcs : coreArcs / 8;
        }
        onBound.accept(part.bound);
    }

    /** About so many arcs of least bound. On the way, the part loses its useless arcs if they are many. */
    private Network core(Part part, Labels labels, int arcs) {
        long limit = cutoff.limit();
        Labels.Side backward = labels.backward(limit);
        long[] sample = sampleBounds(labels, backward);
        effort.spend(6L * labels.network.arcs());
        if (dropsArcs && sample[sample.length * 3 / 4] > limit) {
            part.network = labels.within(backward, limit);
        }
        return labels.within(
                backward, Math.min(limit, sample[(int) ((long) arcs * sample.length / labels.network.arcs())]));
    }

    private long evaluate(Labels labels, double[] multipliers) {
        effort.spend(labels.network.arcs() + 3L * labels.network.size);
        return labels.evaluate(multipliers);
    }

    private static long[] sampleBounds(Labels labels, Labels.Side backward) {
        Network network = labels.network;
        long[] sample = new long[SAMPLED_ARCS];
        for (int i = 0, from = 0; i < sample.length; i++) {
            int arc = (int) ((long) i * network.arcs() / sample.length);
            while (network.firstArc[from + 1] <= arc) {
                from++;
            }
            sample[i] = labels.through(backward, from, arc, network.head[arc]);
        }
        Arrays.sort(sample);
        return sample;
    }

    /** The bound is concave, so halving the way until it stops rising comes near the best point on it. */
    private long moveTowards(Labels labels, double[] multipliers, double[] trial, long bound) {
        double[] start = multipliers.clone();
        long best = bound;
        for (int halving = 0; halving < 4 && best <= cutoff.limit(); halving++) {
            long reached = evaluate(labels, trial);
            if (reached > best) {
                best = reached;
                System.arraycopy(trial, 0, multipliers, 0, trial.length);
            } else if (best > bound) {
                break;
            }
            Arrays.setAll(trial, job -> (trial[job] + start[job]) / 2);
        }
        return best;
    }

    /** Moves the multipliers to the best that it finds, and returns their bound. Paths count only in a {@code real} network. */
    long climb(Labels labels, double[] multipliers, long limit, boolean real) {
        long best = evaluate(labels, multipliers);
        if (best > limit) {
            return best;
        }
        int jobs = multipliers.length;
        double[] missing = new double[jobs];
        SpaceDilation ascent =
                new SpaceDilation(multipliers, STEP * (limit + Labels.SCALE - best) / Labels.SCALE / Math.sqrt(jobs));
        int window = 20 + jobs / 2;
        long atWindowStart = best;
        long first = best;
        recent.clear();
        for (int step = 1; best <= limit && !run.stopped(); step++) {
            Walk walk = labels.shortest();
            if (walk.countMissing(missing)) {
                if (real) {
                    cutoff.offer(walk);
                }
                break;
            }
            if (recent.size() == RECENT_WALKS) {
                recent.removeFirst();
            }
            recent.add(walk);
            ascent.advance(missing);
            effort.spend(2L * jobs * jobs);
            long bound = evaluate(labels, ascent.point);
            if (bound > best) {
                best = bound;
                System.arraycopy(ascent.point, 0, multipliers, 0, jobs);
            }
            if (step % window == 0) {
                // Before the first gain, the steps may just be too long still.
                boolean stalled = best - atWindowStart <= LEAST_GAIN * (limit + Labels.SCALE - best)
                        && (best > first || step >= 3 * window);
                if (stalled || (!real && (long) step * labels.network.arcs() > MOST_SKETCH_WORK)) {
                    break;
                }
                atWindowStart = best;
            }
        }
        return best;
    }

    /**
     * Runs a beam that costs about as much as a climb, and wider ones while they come near to seeing all. Returns the bound on the
     * paths that they have not seen.
     */
    long beam(Labels labels, double[] multipliers) {
        long floor = evaluate(labels, multipliers);
        long bound = floor;
        long jobs = labels.network.jobs;
        long states = NARROWEST_BEAM * jobs + Math.min(FIRST_BEAM_STATES, labels.network.arcs());
        double mostStates = Memory.allowedBytes(run.options) / BYTES_A_STATE;
        for (double promise = PROMISING_BEAM;
                bound <= cutoff.limit() && !run.stopped();
                promise += (1 - promise) / 4, states *= 4) {
            effort.spend(100 * states);
            bound = Math.max(bound, new Beam(labels, cutoff).search((int) (states / jobs), run::stopped));
            if (bound - floor < promise * (cutoff.limit() - floor) || 4 * states > mostStates) {
                break;
            }
        }
        return bound;
    }
}
