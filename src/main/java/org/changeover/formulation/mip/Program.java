package org.changeover.formulation.mip;

import java.util.function.Function;
import java.util.function.IntPredicate;

/** A built model, and how to read the machine orders from its solutions. */
record Program(LinearModel model, Function<IntPredicate, int[][]> sequences) {}
