package org.changeover.engine.tour;

import java.util.Arrays;

/** When each node of a tour may be served. Node 0's deadline is that of the return. */
public final class TimeWindows {
    public final long[] duration;
    /** The earliest start. */
    public final long[] release;
    /** The latest end. */
    public final long[] deadline;

    public TimeWindows(long[] duration, long finish) {
        this.duration = duration;
        release = new long[duration.length];
        deadline = new long[duration.length];
        Arrays.fill(deadline, finish);
    }
}
