package org.changeover.verify;

import java.math.BigDecimal;
import java.time.Duration;
import org.changeover.model.Decimals;
import org.changeover.solve.Options;

/** A method gave no usable answer. */
final class MethodFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final Finding.Kind kind;

    MethodFailure(Finding.Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    /** How long a solver that is not ours may take before it counts as hanging. */
    static Duration patience(Options options) {
        return options.timeLimit().plus(options.timeLimit().dividedBy(10)).plusSeconds(1);
    }

    static MethodFailure hang(Options options) {
        return new MethodFailure(
                Finding.Kind.HANG,
                "hangs: it had not answered after "
                        + Decimals.text(BigDecimal.valueOf(patience(options).toMillis(), 3)) + " s");
    }
}
