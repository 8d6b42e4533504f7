package org.changeover.model;

import java.util.Locale;

/** How far a method got. */
public enum Status {
    /** A schedule, proved best. */
    OPTIMAL,
    /** A schedule, not proved best. */
    FEASIBLE,
    /** Proved to have no schedule. */
    INFEASIBLE,
    /** No schedule found, and none ruled out. */
    UNKNOWN;

    /** The name used in files. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
