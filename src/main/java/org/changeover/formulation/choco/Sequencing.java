package org.changeover.formulation.choco;

import java.util.List;
import java.util.function.Supplier;
import org.chocosolver.solver.search.strategy.strategy.AbstractStrategy;
import org.chocosolver.solver.variables.IntVar;

/** The variables that decide a model's machine orders, how to branch on them, and how to read them. */
record Sequencing(List<IntVar> variables, AbstractStrategy<IntVar> search, Supplier<int[][]> sequences) {}
