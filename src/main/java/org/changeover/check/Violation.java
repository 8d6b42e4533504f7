package org.changeover.check;

import java.util.Locale;

/** One way in which a result is wrong. */
public final class Violation {
    /** What kind of rule is broken. Later releases may add kinds. */
    public enum Kind {
        /** A row names a job or operation that the instance lacks. */
        UNKNOWN_OPERATION,
        /** An operation has more than one row. */
        DUPLICATE,
        /** An operation has no row. */
        MISSING,
        /** An operation starts before its job's release, or before time zero. */
        RELEASE,
        /** An operation starts before the previous one of its job has ended. */
        PRECEDENCE,
        /** Two operations hold one machine at once. */
        OVERLAP,
        /** There is too little time for a setup. */
        SETUP,
        /** A forbidden succession, first operation or last operation. */
        FORBIDDEN,
        /** The machine orders and the job chains contradict each other. */
        CYCLE,
        /** A stated machine, end, setup, objective, bound or status is not what the schedule gives. */
        MISSTATED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private final Kind kind;
    private final String message;

    Violation(Kind kind, String message) {
        this.kind = kind;
        this.message = message;
    }

    public Kind kind() {
        return kind;
    }

    /** The violation in a sentence that names the jobs, the machine and the times. */
    public String message() {
        return message;
    }

    @Override
    public String toString() {
        return message;
    }
}
