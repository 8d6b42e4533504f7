package org.changeover.engine.earlytardy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changeover.problem.Orders;
import org.changeover.run.Run;
import org.changeover.special.AdjustedTimes;

/** One thread's work on subproblems: it raises the bound, drops arcs, and then searches what is left or splits it. */
final class Brancher {
    private static final int ROOT_ROUNDS = 8;
    private static final int CHEAPEST_ARCS = 10;
    private static final int CORE_ARCS_A_JOB = 6;
    private static final int BEAM_ARCS_A_JOB = 50;
    private static final int SAMPLED_ARCS = 10_000;
    private static final int NODE_STEPS = 80;
    private static final double NODE_STEP_FACTOR = 0.1;
    /** The depth-first search may take this many nodes for each arc before a subproblem is split instead. */
    private static final int NODES_AN_ARC = 10;

    private static final long MOST_ARCS_TO_SEARCH = 20_000_000;
    /** Splitting on a job's side of the due date is weaker than splitting on an arc that is equally fractional. */
    private static final double SIDE_PREFERENCE = 0.2;

    private final AdjustedTimes times;
    private final Run run;
    final PathRelaxation relaxation;
    final VolumeAlgorithm volume;
    private final MiddleOutSearch search;
    private final long mostNodesBeforeSplit;

    Brancher(AdjustedTimes times, Run run, long tableBytes, long mostNodesBeforeSplit) {
        this.mostNodesBeforeSplit = mostNodesBeforeSplit;
        this.times = times;
        this.run = run;
        relaxation = new PathRelaxation(times);
        volume = new VolumeAlgorithm(relaxation, run);
        search = new MiddleOutSearch(relaxation, run, tableBytes);
    }

    long limit() {
        return PathRelaxation.SCALE * times.cutoff(run);
    }

    void prove(long bound) {
        times.prove(run, -Math.floorDiv(-bound, PathRelaxation.SCALE));
    }

    /** Multipliers are tuned on a core of promising arcs, and then tried on all of them for a bound and a better core. */
    Subproblem root() {
        int size = times.size;
        Layers all = Layers.uniform(times, (position, from, to) -> true);
        Layers core = cheapestArcs();
        double[] multipliers =
                IntStream.range(0, size).mapToDouble(this::firstMultiplier).toArray();
        Subproblem best = new Subproblem(all, multipliers.clone(), 0);
        for (int round = 0; round < ROOT_ROUNDS && !run.stopped(); round++) {
            long gap = limit() - best.bound;
            volume.improve(core, multipliers, 4 * size, round == 0 ? 0.5 : 0.1);
            long bound = relaxation.forward(all, multipliers);
            prove(bound);
            if (bound > limit()) {
                return new Subproblem(all, multipliers, bound);
            }
            best = bound > best.bound
                    ? new Subproblem(all, multipliers.clone(), bound)
                    : new Subproblem(all, best.multipliers, best.bound);
            beam(best, size << Math.min(round + 3, size / 10));
            all = relaxation.within(all, multipliers, limit());
            core = core(all, CORE_ARCS_A_JOB);
            if (round > 0 && limit() - best.bound > 0.97 * gap) {
                break;
            }
        }
        return new Subproblem(all, best.multipliers, best.bound);
    }

    /** A job is worth about its shortest arc at a middling position. */
    double firstMultiplier(int job) {
        return times.size
                / 4.0
                * Stream.of(times.time)
                        .mapToLong(row -> row[job])
                        .filter(time -> time >= 0)
                        .min()
                        .orElse(0);
    }

    /** Each job's shortest arcs in and out, and those of the best schedule so that the multipliers stay bounded. */
    private Layers cheapestArcs() {
        int[] jobs = IntStream.range(0, times.size).toArray();
        boolean[][] kept = new boolean[times.size][times.size];
        for (int job : jobs) {
            int[] turned =
                    Arrays.stream(jobs).map(other -> (other + job) % times.size).toArray();
            Arrays.stream(Orders.sortedBy(turned, to -> times.time[job][to] >>> 1))
                    .limit(CHEAPEST_ARCS)
                    .forEach(to -> kept[job][to] = true);
            Arrays.stream(Orders.sortedBy(turned, from -> times.time[from][job] >>> 1))
                    .limit(CHEAPEST_ARCS)
                    .forEach(from -> kept[from][job] = true);
        }
        run.best()
                .ifPresent(plan ->
                        IntStream.range(1, times.size).forEach(k -> kept[plan.order[k - 1]][plan.order[k]] = true));
        return Layers.uniform(times, (position, from, to) -> kept[from][to]);
    }

    /** The arcs of least bound, about so many for each job and position; the threshold comes from a sample. */
    private Layers core(Layers layers, int arcsAJob) {
        long wanted = (long) arcsAJob * times.size * times.size;
        if (layers.size() <= wanted) {
            return layers;
        }
        int stepSize = (int) (1 + layers.size() / SAMPLED_ARCS);
        long[] sample = IntStream.range(1, times.size)
                .boxed()
                .flatMapToLong(position -> IntStream.range(0, layers.into[position].length / stepSize)
                        .map(i -> layers.into[position][i * stepSize + i % stepSize])
                        .mapToLong(arc -> relaxation.through(position, Layers.from(arc), Layers.to(arc))))
                .sorted()
                .toArray();
        long threshold = sample.length == 0 ? 0 : sample[(int) Math.min(sample.length - 1, wanted / stepSize)];
        int[] best = run.best().map(plan -> plan.order).orElse(new int[times.size]);
        // Ties could keep a whole layer, so of those only each job's own best arcs stay.
        return layers.filtered(
                (position, from, to) -> relaxation.through(position, from, to) < threshold
                        || relaxation.forward.via[position][to] == from
                        || relaxation.backward.via[position - 1][from] == to
                        || (best[position - 1] == from && best[position] == to),
                false);
    }

    /** Looks for a better schedule within a subproblem. */
    void beam(Subproblem problem, int width) {
        Layers layers = relaxation.within(problem.layers, problem.multipliers, limit());
        new BeamSearch(relaxation, core(layers, BEAM_ARCS_A_JOB), width).offer(run);
    }

    /** The parts of a subproblem that may still hold a better schedule. */
    List<Subproblem> split(Subproblem problem) {
        double[] multipliers = problem.multipliers.clone();
        long bound = Math.max(problem.bound, volume.improve(problem.layers, multipliers, NODE_STEPS, NODE_STEP_FACTOR));
        if (bound > limit()) {
            return List.of();
        }
        if (run.stopped()) {
            return List.of(new Subproblem(problem.layers, multipliers, bound));
        }
        Layers layers = relaxation.within(problem.layers, multipliers, limit());
        long arcs = layers.size();
        if (arcs <= MOST_ARCS_TO_SEARCH
                && search.exhausts(layers, Math.min(mostNodesBeforeSplit, 1000 + NODES_AN_ARC * arcs))) {
            return List.of();
        }
        List<Layers> parts = bestSplit().stream()
                .flatMap(split -> split.halves(times).stream())
                .map(filter -> layers.filtered(filter, false))
                .toList();
        if (parts.isEmpty() || parts.stream().anyMatch(part -> part.size() == arcs)) {
            // The averaged path shows nothing to split on, so the search must do all of it.
            return search.exhausts(layers, Long.MAX_VALUE)
                    ? List.of()
                    : List.of(new Subproblem(layers, multipliers, bound));
        }
        return parts.stream()
                .map(part -> new Subproblem(part, multipliers, bound))
                .toList();
    }

    /** Either two jobs are neighbours or they are not; or a job is early or it is late: whichever is most fractional. */
    Optional<Split> bestSplit() {
        double bestScore = 0;
        Optional<Split> best = Optional.empty();

        for (int a = 0; a < times.size; a++) {

            double visits = 0;
            double weighted = 0;
            for (int b = 0; b < times.size; b++) {

                double use = volume.use[a][b];
                double score = use == 0 ? 0 : fractionality(use / volume.totalUse) * volume.weightedUse[a][b] / use;
                visits += use;
                weighted += volume.weightedUse[a][b];
                if (score > bestScore) {
                    bestScore = score;
                    best = Optional.of(new Split(a, b));
                }
            }
            double score =
                    visits == 0 ? 0 : SIDE_PREFERENCE * fractionality(volume.early[a] / visits) * weighted / visits;
            if (score > bestScore) {
                bestScore = score;
                best = Optional.of(new Split(a, Split.SIDE));
            }
        }
        return best;
    }

    /** On whether a job is right before another, or on its side of the median. */
    record Split(int job, int follower) {
        static final int SIDE = -1;

        List<Layers.Filter> halves(AdjustedTimes times) {
            return follower == SIDE ? branchesOnSide(job, times.median()) : branchesOnArc(job, follower, times.size);
        }
    }

    /** Every order either never has {@code second} right after {@code first}, or has it there and nowhere else. */
    static List<Layers.Filter> branchesOnArc(int first, int second, int size) {
        return List.of(
                (position, from, to) -> from != first || to != second,
                (position, from, to) -> (from == first) == (to == second)
                        && !(position == 1 && from == second)
                        && !(position == size - 1 && to == first));
    }

    /** Every order has the job either up to the median or after it. */
    static List<Layers.Filter> branchesOnSide(int job, int median) {
        return List.of(
                (position, from, to) -> to != job || position <= median,
                (position, from, to) -> from != job || position - 1 > median);
    }

    private static double fractionality(double share) {
        return share * (1 - share);
    }

    long searchedNodes() {
        return search.nodes;
    }
}
