package org.changeover.model;

/** A part of an instance breaks a rule of the problem. */
public final class InvalidInstanceException extends InputException {
    private static final long serialVersionUID = 1L;

    private final String pointer;

    InvalidInstanceException(String pointer, String message) {
        super(message);
        this.pointer = pointer;
    }

    /** The faulty part as a JSON pointer, relative to the thing being built; empty for the whole of it. */
    public String pointer() {
        return pointer;
    }
}
