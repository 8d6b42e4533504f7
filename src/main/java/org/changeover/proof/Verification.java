package org.changeover.proof;

import java.math.BigDecimal;
import java.util.Optional;
import org.changeover.model.Decimals;
import org.jspecify.annotations.Nullable;

/** What a certificate proves of an instance. */
public final class Verification {
    private final @Nullable BigDecimal bound;
    private final @Nullable String refusal;
    private final long line;

    Verification(@Nullable BigDecimal bound, @Nullable String refusal, long line) {
        this.bound = bound;
        this.refusal = refusal;
        this.line = line;
    }

    /** Whether every step follows. */
    public boolean valid() {
        return refusal == null;
    }

    /** The value that no schedule is below; empty if the certificate is refused, or proves that there is no schedule. */
    public Optional<BigDecimal> bound() {
        return Optional.ofNullable(bound);
    }

    /** Whether it proves that there is no schedule. */
    public boolean infeasible() {
        return valid() && bound == null;
    }

    /** Why the certificate is refused. */
    public Optional<String> refusal() {
        return Optional.ofNullable(refusal);
    }

    /** The line of the first step that does not follow; of a valid certificate, the last. */
    public long line() {
        return line;
    }

    @Override
    public String toString() {
        if (refusal != null) {
            return "invalid: line " + line + ": " + refusal;
        }
        return bound == null ? "valid: there is no schedule" : "valid: no schedule is below " + Decimals.text(bound);
    }
}
