package org.changeover.model;

/** What a schedule is judged by. */
public enum Objective {
    /** The latest end of a machine's last operation plus its removal. */
    MAKESPAN("makespan"),
    /** The weighted distance of each job's end from its due date, summed. */
    EARLINESS_TARDINESS("earliness-tardiness");

    private final String label;

    Objective(String label) {
        this.label = label;
    }

    /** The name used in files and on the command line. */
    @Override
    public String toString() {
        return label;
    }
}
