package org.changeover.engine.jobshop;

import org.changeover.run.Run;

/** The search on one plant. Its searchers, one a thread, share the model and what they learn. */
public final class JobShopSearch {
    private static final double WORK_A_SECOND = 1.5e8;
    private static final long SLICE = 1_000_000;

    /** A probe aims this fraction of the way from the bound to the best schedule. */
    private static final int PROBE_DIVISOR = 8;

    /** With a gap below this share of the bound, closing gets most of the first seconds, since it often ends the run. */
    private static final double NARROW_GAP = 0.08;

    private static final double EAGER_SECONDS = 10;

    private final Encoding encoding;
    private final PruningRules pruning;
    private final Exchange exchange = new Exchange();

    public JobShopSearch(Run run) {
        encoding = new Encoding(run.plant, false);
        pruning = PruningRules.of(run.options);
    }

    /** One thread's search. It aims in turn just below the best schedule, to end the run, and near the bound, to raise it. */
    public final class Searcher {
        private final Run run;
        private final LearningSearch search;
        private long closingWork;
        private long probingWork;
        private boolean closing;
        private long probe = -1;

        public Searcher(Run run) {
            this.run = run;
            search = new LearningSearch(encoding, run, pruning, exchange, ceiling(), null);
        }

        /** Raises the bound as far as propagation alone can, by bisection. */
        public void proveAtRoot() {
            report();
            for (long open = ceiling(); run.bound() < open && !run.stopped(); ) {
                long target = run.bound() + (open - run.bound()) / 4;
                search.search(target, 0);
                report();
                open = run.bound() > target ? open : target;
            }
        }

        /** Works for about this many nominal seconds, and returns how many it took. */
        public double work(double seconds) {
            long before = closingWork + probingWork;
            long nodes = search.nodes;
            long conflicts = search.conflicts;
            while (closingWork + probingWork - before < seconds * WORK_A_SECOND && !run.stopped()) {
                long gap = ceiling() - run.bound();
                if (search.isAtRoot()) {
                    boolean eager = gap < NARROW_GAP * run.bound() && closingWork < EAGER_SECONDS * WORK_A_SECOND;
                    closing = gap < 1 || closingWork <= (eager ? 4 : 0.5) * probingWork;
                    probe = probe < run.bound() ? run.bound() + gap / PROBE_DIVISOR : probe;
                }
                long start = search.work();
                search.search(closing ? ceiling() : probe, SLICE);
                report();
                closingWork += closing ? search.work() - start + 1 : 0;
                probingWork += closing ? 0 : search.work() - start + 1;
            }
            run.count("nodes", search.nodes - nodes);
            run.count("conflicts", search.conflicts - conflicts);

            return (closingWork + probingWork - before) / WORK_A_SECOND;
        }

        private long ceiling() {
            return Math.min(run.plant.worstObjective(), run.bestValue() - 1);
        }

        private void report() {
            long bound = search.isExhausted() ? Long.MAX_VALUE : search.bound();
            run.prove(Math.min(run.bestValue(), bound));
        }
    }
}
