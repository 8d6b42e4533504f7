package org.changeover.engine.jobshop;

import java.util.Arrays;

/**
 * A list of facts. Each variable has two <em>sides</em>, itself and its negative, whose numbers differ in the last bit. A fact
 * says that a side is at least a value. A literal is a side of a variable from 0 to 1, and stands for that side at its highest.
 */
final class Facts {
    /** A side and a value for each fact. */
    long[] pairs = new long[32];

    int size;

    /** The value at which a literal holds. */
    static long truth(int literal) {
        return 1L - (literal & 1);
    }

    int side(int index) {
        return (int) pairs[2 * index];
    }

    long value(int index) {
        return pairs[2 * index + 1];
    }

    Facts add(int side, long value) {
        if (2 * size == pairs.length) {
            pairs = Arrays.copyOf(pairs, 4 * size);
        }
        pairs[2 * size] = side;
        pairs[2 * size++ + 1] = value;
        return this;
    }

    Facts add(int literal) {
        return literal == Model.TRUE ? this : add(literal, truth(literal));
    }

    Facts clear() {
        size = 0;
        return this;
    }

    long[] toArray() {
        return Arrays.copyOf(pairs, 2 * size);
    }
}
