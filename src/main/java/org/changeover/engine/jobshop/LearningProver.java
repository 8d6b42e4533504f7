package org.changeover.engine.jobshop;

import org.changeover.run.ProofLog;
import org.changeover.run.Prover;
import org.changeover.run.Run;

/** Certifies a makespan by writing down each nogood of a search, with the deductions that lead to it. */
public final class LearningProver implements Prover {
    @Override
    public boolean refutes(long highest, ProofLog log, Run whole) {
        Run run = whole.until(() -> whole.bestValue() <= highest);
        LearningSearch search = new LearningSearch(
                new Encoding(run.plant, true),
                run,
                new PruningRules(true, true, true, true),
                new Exchange(),
                highest,
                log);
        while (!search.isExhausted() && !run.stopped()) {
            search.search(highest, Integer.MAX_VALUE);
        }
        return search.isExhausted() && whole.bestValue() > highest;
    }
}
