package org.changeover.engine.earlytardy;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.changeover.problem.Shop;
import org.changeover.run.Memory;
import org.changeover.run.Run;
import org.changeover.run.ShopAlgorithm;
import org.changeover.solve.Options;
import org.changeover.special.AdjustedTimes;
import org.changeover.special.Kanet;

/** The tuned exact engine about an unrestricted common due date. */
public final class EarlyTardyBnb implements ShopAlgorithm {

    private final Consumer<Run> firstSchedule;

    /** The search starts from what {@code firstSchedule} offers. */
    public EarlyTardyBnb(Consumer<Run> firstSchedule) {
        this.firstSchedule = firstSchedule;
    }

    @Override
    public About about() {
        return About.exact(
                "earlytardy-bnb", "the tuned engine for one machine and an unrestricted common due date", Memory.CAP);
    }

    @Override
    public Optional<String> objection(Shop shop, Options options) {
        return AdjustedTimes.objection(shop)
                .or(() -> !PathRelaxation.canHold(shop)
                        ? Optional.of("its numbers are too large; use larger units or fewer decimal places")
                        : Optional.empty())
                .or(() -> Memory.objection(
                        200.0 * shop.size * shop.size * options.threads(), shop.size + " layers of jobs"));
    }

    @Override
    public void solve(Run run) {
        AdjustedTimes times = new AdjustedTimes(run.shop());
        // Kanet's order is optimal without setups, and one job leaves no choice.
        if (times.size == 1
                || run.shop().setups.areFree(IntStream.range(0, times.size).toArray())) {
            times.offer(run, Kanet.order(run.shop().duration));
            run.proveBest();
            return;
        }
        firstSchedule.accept(run);
        double bytes = Memory.allowedBytes(run.options);

        new BestFirstSearch(times, bytes, Long.MAX_VALUE).solve(new Brancher(times, run, 0, 0).root(), run);
    }
}
