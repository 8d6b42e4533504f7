package org.changeover.engine.path;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Chooses what the nodes should remember, from where the latest shortest paths go wrong. */
final class Repeats {
    /** Short cycles cost few nodes to forbid, so they go first. */
    private static final int SHORT_CYCLE = 6;

    private static final int FEWEST_CYCLES = 10;
    private static final int MOST_CYCLES = 60;
    private static final int MOST_REQUIRED_JOBS = 3;

    private Repeats() {}

    static Refinement refinementAgainst(Collection<Walk> walks, Labels labels) {
        int jobs = labels.network.jobs;
        for (int longest = SHORT_CYCLE; longest < 4 * jobs; longest *= 2) {
            Refinement refinement = new Refinement(labels);
            if (forbidCycles(walks, jobs, longest, refinement) >= FEWEST_CYCLES) {
                return refinement;
            }
        }
        Refinement refinement = new Refinement(labels);
        Arrays.stream(oftenWrong(walks, labels.network))
                .limit(MOST_REQUIRED_JOBS)
                .forEach(refinement::requireOnce);
        return refinement;
    }

    private static int forbidCycles(Collection<Walk> walks, int jobs, int longest, Refinement refinement) {
        int cycles = 0;
        int[] seenAt = new int[jobs];
        for (Walk walk : walks) {
            Arrays.fill(seenAt, -1);
            for (int i = 0; i < walk.job.length && cycles < MOST_CYCLES; i++) {
                int earlier = seenAt[walk.job[i]];
                if (earlier >= 0 && i - earlier <= longest) {
                    refinement.forbidCycle(walk, earlier, i);
                    cycles++;
                }
                seenAt[walk.job[i]] = i;
            }
        }
        return cycles;
    }

    /** The jobs that are missed or repeated, those first where that happens most for their number of nodes. */
    private static int[] oftenWrong(Collection<Walk> walks, Network network) {
        double[] missing = new double[network.jobs];
        double[] wrong = new double[network.jobs];
        for (Walk walk : walks) {
            walk.countMissing(missing);
            Arrays.setAll(wrong, job -> wrong[job] + Math.abs(missing[job]));
        }
        int[] nodes = new int[network.jobs + 1];
        for (int node = 0; node < network.size; node++) {
            nodes[network.job[node] + 1]++;
        }
        return IntStream.range(0, network.jobs)
                .filter(job -> wrong[job] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(job -> nodes[job + 1] / wrong[job]))
                .mapToInt(job -> job)
                .toArray();
    }
}
