package org.changeover.solve;

import org.changeover.model.InputException;

/** The chosen method does not apply to the instance. */
public final class NotApplicableException extends InputException {
    private static final long serialVersionUID = 1L;

    public NotApplicableException(String method, String reason) {
        super(method + " does not apply: " + reason);
    }
}
