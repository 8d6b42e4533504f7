/** The tuned heuristic: tabu search with an elite pool for the makespan, annealing for due dates. */
@NullMarked
package org.changeover.engine.local;

import org.jspecify.annotations.NullMarked;
