package org.changeover.model;

/** Whether a setup needs the job to be at the machine. */
public enum SetupMode {
    /** The machine may be set up while the job is still elsewhere. */
    ANTICIPATORY("anticipatory"),
    /** The setup starts only once both the job and the machine are there. */
    ATTACHED("attached");

    private final String label;

    SetupMode(String label) {
        this.label = label;
    }

    /** The name used in files and on the command line. */
    @Override
    public String toString() {
        return label;
    }
}
