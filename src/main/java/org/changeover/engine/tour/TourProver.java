package org.changeover.engine.tour;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.changeover.problem.Plant;
import org.changeover.problem.Setups;
import org.changeover.problem.Shop;
import org.changeover.run.Memory;
import org.changeover.run.ProofLog;
import org.changeover.run.Prover;
import org.changeover.run.Run;
import org.changeover.run.Term;

/** Certifies a makespan by one machine's shortest tour: a tree of branches, with the linear program's multipliers at each leaf. */
public final class TourProver implements Prover {
    private static final int MOST_FAMILIES_FOR_DETOURS = 700;

    private final int machine;

    public TourProver(int machine) {
        this.machine = machine;
    }

    @Override
    public boolean refutes(long highest, ProofLog log, Run run) {
        Plant plant = run.plant;
        long makespan = Math.min(plant.horizon, highest / plant.costs.makespan);
        Shop shop = plant.shop();
        long[][] ends = logWindows(shop, makespan, log);
        int[] ops = shop.onMachine[machine];
        TourProblem problem = TourProblem.of(
                shop,
                shop.setups.byFamily(ops),
                op -> raised(shop.setups.initial[op], ends[0][op]),
                op -> raised(shop.setups.removal[op], ends[1][op]));
        long room =
                makespan - Arrays.stream(ops).mapToLong(op -> shop.duration[op]).sum();
        if (problem.size == problem.totalVisits()) {
            Assignment assignment = Assignment.solve(problem, run::stopped);
            if (assignment.isComplete() && assignment.value() > room) {
                logGroups(shop, problem, log);
                log.word("tour").number(machine).number(1);
                IntStream.range(0, problem.size).forEach(node -> log.number(-assignment.reduced(node, 0, 0)));
                IntStream.range(0, problem.size)
                        .forEach(node -> log.number(assignment.reduced(0, 0, 0) - assignment.reduced(0, node, 0)));
                log.endLine();
                return true;
            }
        }
        TourProblem merged = problem.merged();
        if (Memory.objection(TourSolver.bytesToCut(merged.size, 1), "").isPresent()) {
            return false;
        }
        logGroups(shop, merged, log);
        return new Tree(merged, room, log, run).refutes();
    }

    private static long raised(long time, long least) {
        return time == Shop.FORBIDDEN ? time : Math.max(time, least);
    }

    /** Derives the least time before and after each operation from its route, and returns those. */
    private static long[][] logWindows(Shop shop, long makespan, ProofLog log) {
        long[] head = new long[shop.size];
        long[] tail = new long[shop.size];
        if (shop.size == shop.jobs && Arrays.stream(shop.release).allMatch(release -> release == 0)) {
            return new long[][] {head, tail};
        }
        boolean detours = Stream.of(shop.onMachine)
                .allMatch(ops -> shop.setups.byFamily(ops).length <= MOST_FAMILIES_FOR_DETOURS);
        Setups gaps = detours ? shop.closure().setups : shop.setups.map(time -> 0);
        for (int op = 0; op < shop.size; op++) {
            head[op] = Math.max(shop.release[op], gaps.initial[op]);
            log.word("if")
                    .fact(new Term("start", op), false, head[op] - 1)
                    .term(new Term("machine", op))
                    .endLine();
            if (shop.jobPrevious[op] != Shop.NONE) {
                long ready = head[op - 1] + shop.duration[op - 1];
                log.word("if")
                        .fact(new Term("start", op), false, ready - 1)
                        .term(new Term("route", op - 1, op))
                        .endLine();
                head[op] = Math.max(head[op], ready);
            }
        }
        for (int op = shop.size - 1; op >= 0; op--) {
            tail[op] = Math.max(0, gaps.removal[op]);
            log.word("if")
                    .fact(new Term("start", op), true, makespan - tail[op] - shop.duration[op] + 1)
                    .term(new Term("machine", op))
                    .endLine();
            if (shop.jobNext[op] != Shop.NONE) {
                long rest = tail[op + 1] + shop.duration[op + 1];
                log.word("if")
                        .fact(new Term("start", op), true, makespan - rest - shop.duration[op] + 1)
                        .term(new Term("route", op, op + 1))
                        .endLine();
                tail[op] = Math.max(tail[op], rest);
            }
        }
        return new long[][] {head, tail};
    }

    private void logGroups(Shop shop, TourProblem problem, ProofLog log) {
        int[] group = new int[shop.onMachine[machine].length];
        IntStream.range(1, problem.size)
                .forEach(node -> Arrays.stream(problem.membersOf(node)).forEach(op -> group[shop.slot[op]] = node));
        log.word("groups").number(machine);
        Arrays.stream(group).forEach(log::number);
        log.endLine();
    }

    private final class Tree {
        private static final double FINEST_SCALE = 0x1p24;

        private final TourProblem problem;
        private final ProofLog log;
        private final Run run;
        private final long scale;

        /** A little above the room, since the multipliers are rounded. */
        private final double cutoff;

        Tree(TourProblem problem, long room, ProofLog log, Run run) {
            this.problem = problem;
            this.log = log;
            this.run = run;
            cutoff = room + 0.001;
            scale = (long)
                    Math.max(1, Math.min(FINEST_SCALE, 0x1p50 / (problem.longest() + 1.0) / problem.totalVisits()));
        }

        boolean refutes() {
            TourRelaxation root = TourRelaxation.of(problem);
            double bound = root.solve(cutoff, run::stopped);
            logMultipliers(bound > cutoff ? "tour" : "drop-moves", root);
            if (bound > cutoff) {
                return true;
            }
            int[] arcs = root.arcsWithin(cutoff);
            root.dropLooseCuts();
            return refutes(root.restrictedTo(arcs), new ArcBranching.Node(null, 0, true, 0, bound));
        }

        private boolean refutes(TourRelaxation relaxation, ArcBranching.Node node) {
            DualSimplex lp = relaxation.lp;
            double bound = relaxation.solve(cutoff, run::stopped);
            if (bound > cutoff) {
                logMultipliers("tour", relaxation);
                return true;
            }
            if (run.stopped() || IntStream.range(0, lp.columns).allMatch(arc -> relaxation.fraction(arc) == 0)) {
                return false;
            }
            List<ArcBranching.Node> children = ArcBranching.branch(relaxation, node, bound, cutoff, run::stopped);
            if (children.isEmpty()) {
                return false;
            }
            ArcBranching.Node first = children.get(0);
            log.assume(
                    new Term("moves", machine, relaxation.from[first.arc], relaxation.to[first.arc]), first.up, (long)
                            first.limit);
            double lower = lp.lower[first.arc];
            double upper = lp.upper[first.arc];
            for (ArcBranching.Node child : children) {
                ArcBranching.apply(lp, child);
                if (!refutes(relaxation, child)) {
                    return false;
                }
                lp.lower[first.arc] = lower;
                lp.upper[first.arc] = upper;
            }
            return true;
        }

        private void logMultipliers(String rule, TourRelaxation relaxation) {
            log.word(rule).number(machine).number(scale);
            for (int row = 0; row < relaxation.lp.rows; row++) {
                long multiplier = Math.round(scale * relaxation.lp.duals[row]);
                if (row < 2 * problem.size) {
                    log.number(multiplier);
                } else if (multiplier > 0) {
                    BitSet set = relaxation.setOf(row);
                    log.number(multiplier).number(set.cardinality());
                    set.stream().forEach(log::number);
                }
            }
            log.endLine();
        }
    }
}
