package org.changeover.run;

/** Writes the steps of a certificate, with only the reasoning that the checker can follow. It works on one thread. */
public interface Prover {
    /** Shows that no schedule has this value or less. False if it cannot, or the run stops first; the steps are then of no use. */
    boolean refutes(long highest, ProofLog log, Run run);

    /** A bound that earlier tries have shown to be quick to prove. */
    default long quickBound() {
        return 0;
    }
}
