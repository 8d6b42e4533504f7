package org.changeover.engine.jobshop;

import org.changeover.run.ProofLog;
import org.changeover.run.Term;

/** Writes what a search deduces as the steps of a certificate. */
final class Derivations {
    private final ProofLog log;
    private final Encoding encoding;
    private final Trail trail;

    Derivations(ProofLog log, Encoding encoding, Propagation propagation) {
        this.log = log;
        this.encoding = encoding;
        trail = propagation.trail;
    }

    /** The events at the root, before they are settled. */
    void root() {
        for (int event = 0; event < trail.size; event++) {
            derive(event, trail.value[event]);
        }
    }

    /** The contradiction that the search has just met. */
    void contradiction() {
        apply(trail.failedReason);
    }

    void nogood(int id, Analysis analysis) {
        log.word("nogood").number(id).number(analysis.nogood.size);
        for (int i = 0; i < analysis.nogood.size; i++) {
            fact(analysis.nogood.side(i), analysis.nogood.value(i));
        }
        log.endLine();
        analysis.replay(this::derive);
        contradiction();
    }

    void forget(int id) {
        log.word("forget").number(id).endLine();
    }

    /** A fact follows because its opposite meets a contradiction by the event's reason. The claim gives the others. */
    void derive(int event, long value) {
        if (trail.reason[event] != Trail.DECISION) {
            log.word("if");
            fact(trail.side[event] ^ 1, 1 - value);
            apply(trail.reason[event]);
        }
    }

    private void fact(int side, long value) {
        boolean atLeast = (side & 1) == 0;
        log.fact(encoding.model.names.get(side >> 1), atLeast, atLeast ? value : -value);
    }

    private void apply(int reason) {
        int number = reason >> Trail.KIND_BITS;
        Model model = encoding.model;
        log.term(
                        switch (Trail.kind(reason)) {
                            case Trail.DECISION -> new Term("clash");
                            case Trail.NOGOOD ->
                                number < model.bans.size() ? model.bans.get(number).rule : new Term("use", number);
                            case Trail.EDGE -> model.edges.get(number).rule();
                            case Trail.SUM -> model.sums.get(number).rule();
                            default -> trail.ruleOfNote(number);
                        })
                .endLine();
    }
}
