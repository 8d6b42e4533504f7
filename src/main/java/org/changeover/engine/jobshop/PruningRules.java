package org.changeover.engine.jobshop;

import org.changeover.run.Parameter;
import org.changeover.solve.Options;

/** The pruning rules that are on. None changes an optimum. */
record PruningRules(boolean sets, boolean sequencing, boolean shaving, boolean nogoods) {
    static final Parameter SETS =
            Parameter.flag("sets", "fit all known predecessors and successors, with their setups", true);
    static final Parameter SEQUENCING =
            Parameter.flag("sequencing", "solve each machine within its time windows exactly", true);
    static final Parameter SHAVING = Parameter.flag("shaving", "try each pair both ways at the root", true);
    static final Parameter NOGOODS =
            Parameter.flag("nogoods", "keep what each contradiction teaches, and share it between threads", true);

    static PruningRules of(Options options) {
        return new PruningRules(
                SETS.isOn(options), SEQUENCING.isOn(options), SHAVING.isOn(options), NOGOODS.isOn(options));
    }
}
