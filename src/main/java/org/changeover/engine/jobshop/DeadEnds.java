package org.changeover.engine.jobshop;

/** Remembers, for a set of operations done first on a machine, the latest time from which the rest may still fit. */
final class DeadEnds {
    private static final int MOST_BITS = 18;
    private static final int CELLS = 3;

    private long[] table = new long[CELLS << 10];
    private int bits = 10;
    private long searches;
    private int entries;

    /** A stamp for a search with new windows, under which nothing is remembered yet. Families are added to it. */
    long stamp() {
        if (entries > 1 << bits && bits < MOST_BITS) {
            bits += 2;
            table = new long[CELLS << bits];
        }
        entries = 0;
        return ++searches << 16;
    }

    /** The time, or {@link Long#MAX_VALUE}. {@code place} is a stamp plus the last family. */
    long latest(long done, long place) {
        int at = index(done, place);
        return table[at] == done && table[at + 1] == place ? table[at + 2] : Long.MAX_VALUE;
    }

    void put(long done, long place, long latest) {
        int at = index(done, place);
        table[at] = done;
        table[at + 1] = place;
        table[at + 2] = latest;
        entries++;
    }

    private int index(long done, long place) {
        return CELLS * (int) ((done * 0x9E3779B97F4A7C15L + place * 0xBF58476D1CE4E5B9L) >>> (64 - bits));
    }
}
