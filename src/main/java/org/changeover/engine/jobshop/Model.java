package org.changeover.engine.jobshop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import org.changeover.problem.WorkCalendar;
import org.changeover.run.Term;

/** Variables and the constraints on them, in the words of {@link Facts}. Once it is built, all threads read it. */
final class Model {
    /** The side that is always 0. */
    static final int ZERO = 0;

    /** The literal that always holds: the negative of 0 is at least 0. */
    static final int TRUE = 1;

    static final int FALSE = 0;

    /**
     * While the guard holds, {@code to} is at least {@code from} plus a delay and two more sides. On a calendar, these count
     * as working time.
     */
    record Edge(int guard, int from, int to, long delay, int plus, int alsoPlus, WorkCalendar clock, Term rule) {
        boolean isPlain() {
            return plus == ZERO && alsoPlus == ZERO && clock.isAlways();
        }
    }

    /** The sides, times positive weights, add up to at most the limit. */
    record Sum(List<Integer> sides, List<Long> weights, long limit, Term rule) {}

    /** Facts that cannot all hold. */
    static final class Ban {
        final long[] facts;
        final Term rule;

        Ban(long[] facts, Term rule) {
            this.facts = facts;
            this.rule = rule;
        }
    }

    final List<Term> names = new ArrayList<>();
    final List<Edge> edges = new ArrayList<>();
    final List<Sum> sums = new ArrayList<>();
    final List<Ban> bans = new ArrayList<>();

    /** By side: its least value. */
    long[] least = new long[64];

    private final BitSet literals = new BitSet();

    Model() {
        flag(Term.NONE);
        least[TRUE] = 0;
    }

    int sides() {
        return 2 * names.size();
    }

    int integer(Term name, long low, long high) {
        int side = sides();
        least = side < least.length ? least : Arrays.copyOf(least, 2 * side);
        least[side] = low;
        least[side ^ 1] = -high;
        names.add(name);
        return side;
    }

    int flag(Term name) {
        literals.set(names.size());
        return integer(name, 0, 1);
    }

    boolean isLiteral(int side) {
        return literals.get(side >> 1);
    }

    void ban(Facts facts, Term rule) {
        bans.add(new Ban(facts.toArray(), rule));
    }

    void banLiterals(Term rule, int... together) {
        Facts facts = new Facts();
        for (int literal : together) {
            if (literal == FALSE) {
                return;
            }
            facts.add(literal);
        }
        ban(facts, rule);
    }

    /** Some of the literals holds, and each gives the variable its value. The variable's range must be that of the values. */
    void select(int variable, NavigableMap<Long, List<Integer>> literalsByValue, Term rule) {
        literalsByValue.forEach((value, giving) -> {
            Long higher = literalsByValue.higherKey(value);
            Facts unexplained = new Facts().add(variable, value);
            if (higher != null) {
                unexplained.add(variable ^ 1, 1 - higher);
            }
            for (int literal : giving) {
                unexplained.add(literal ^ 1);
                ban(new Facts().add(literal).add(variable, value + 1), rule);
                ban(new Facts().add(literal).add(variable ^ 1, 1 - value), rule);
            }
            ban(unexplained, rule);
        });
    }
}
