package org.changeover.model;

/** Input or usage that cannot be accepted. The message is complete, and meant for the person who gave the input. */
public class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
