package org.changeover.solve;

/** A fault of Changeover's own, such as a schedule that the checker rejects. No result is given in its place. */
public final class SolverFaultException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    public SolverFaultException(String message) {
        super(message);
    }

    public SolverFaultException(String message, Throwable cause) {
        super(message, cause);
    }
}
