package org.changeover.web;

/** The objectives that the page offers, in plain words. */
enum Goal {
    AS_STATED("As the file says", ""),
    DUE_DATES("Meet due dates first, then fewest changeovers", "1000*tardiness+setup-time"),
    FEW_LATE("Fewest late orders first, then fewest changeovers", "100000*late-jobs+setup-time"),
    SOONEST("Finish everything as soon as possible", "makespan"),
    CHANGEOVERS("Least time in changeovers", "setup-time"),
    JUST_IN_TIME("Finish each order just in time", "earliness-tardiness"),
    THROUGHPUT("Get each order through quickly", "flow-time");

    final String words;

    /** As {@code --objective} takes it; empty for none. */
    final String objective;

    Goal(String words, String objective) {
        this.words = words;
        this.objective = objective;
    }
}
