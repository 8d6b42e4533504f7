package org.changeover.formulation.cpsat;

import java.util.List;
import java.util.Optional;
import org.changeover.formulation.OrTools;
import org.changeover.solve.Options;
import org.changeover.solve.core.Algorithm;
import org.changeover.solve.core.Memory;
import org.changeover.solve.core.Run;
import org.changeover.solve.core.Shop;

/** A CP-SAT model. A subclass says only how the operations of one machine are ordered. */
abstract class SatFormulation implements Algorithm {
    /** CP-SAT reports bounds as doubles, which are exact up to here. */
    private static final long LARGEST_OBJECTIVE = 1L << 53;
    /** CP-SAT needs the sum of all domains to fit in 63 bits. */
    private static final double LARGEST_DOMAIN_SUM = 0x1p62;

    /** Orders the operations of a machine that has work. */
    abstract void addMachine(SatModel model, int machine, Run run);

    /** The memory that each ordered pair of operations on a machine takes on each thread, as measured. */
    abstract double bytesAPair();

    /** The kinds of full search to run, best first. With few workers CP-SAT would run only one, and not the best. */
    abstract List<String> searches(Shop shop);

    Optional<String> inexactness(Shop shop) {
        return Optional.empty();
    }

    @Override
    public final Optional<String> objection(Shop shop, Options options) {
        if (Math.max(shop.horizon, shop.worstObjective()) > LARGEST_OBJECTIVE
                || 4.0 * shop.size * shop.horizon > LARGEST_DOMAIN_SUM) {
            return Optional.of(
                    "its numbers are too large for CP-SAT to be exact; use larger units or fewer decimal places");
        }
        return Memory.objection(
                        shop.orderedPairs() * bytesAPair() * (1 + options.threads()),
                        shop.orderedPairs() + " ordered pairs of operations")
                .or(() -> inexactness(shop))
                .or(OrTools::objection);
    }

    @Override
    public final void solve(Run run) {
        // CP-SAT cannot be told of a better schedule while it runs, so it starts again, ever more rarely.
        for (double calm = 0.5; !run.stopped(); calm *= 2) {
            Optional<SatModel> model = build(run);
            if (model.isEmpty() || !new SatSearch(model.get(), run, searches(run.shop)).isOvertaken(calm)) {
                return;
            }
        }
    }

    /** The model, unless the run stops before it is whole. */
    private Optional<SatModel> build(Run run) {
        SatModel model = new SatModel(run.shop, run.best().orElse(null));
        for (int machine : run.shop.busyMachines()) {
            addMachine(model, machine, run);
        }
        return run.stopped() ? Optional.empty() : Optional.of(model);
    }
}
