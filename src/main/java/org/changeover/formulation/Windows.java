package org.changeover.formulation;

import org.changeover.solve.core.Shop;

/** The starts that the routes and the best schedule so far leave open to each operation. */
public final class Windows {
    public final long[] earliest;
    public final long[] latest;
    /** No schedule worth finding ends later, removals included. */
    public final long horizon;
    /** No schedule worth finding costs more. */
    public final long ceiling;

    public Windows(Shop shop, long bestValue) {
        ceiling = Math.min(shop.worstObjective(), bestValue);
        horizon = shop.makespan ? ceiling : shop.horizon;
        earliest = new long[shop.size];
        latest = new long[shop.size];
        for (int op = 0; op < shop.size; op++) {
            earliest[op] = shop.ready(op, earliest);
        }
        for (int op = shop.size - 1; op >= 0; op--) {
            latest[op] = (shop.jobNext[op] == Shop.NONE ? horizon : latest[op + 1]) - shop.duration[op];
        }
    }
}
