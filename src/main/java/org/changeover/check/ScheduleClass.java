package org.changeover.check;

/** The classes of Artigues, Lopez and Ayache (2005). */
public enum ScheduleClass {
    /** No operation can start earlier in the same machine orders. */
    SEMI_ACTIVE("semi-active"),
    /** Nor can one start earlier in an earlier gap of its machine without delaying another. */
    ACTIVE("active"),
    /** No machine is idle or being set up while it could be processing. */
    NON_DELAY_1("non-delay1"),
    /** No machine is idle while it could be processing, or setting up for an operation that then starts at once. */
    NON_DELAY_2("non-delay2");

    private final String label;

    ScheduleClass(String label) {
        this.label = label;
    }

    @Override
    public String toString() {
        return label;
    }
}
