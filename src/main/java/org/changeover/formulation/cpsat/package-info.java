/** The formulations for CP-SAT, of OR-Tools. */
@NullMarked
package org.changeover.formulation.cpsat;

import org.jspecify.annotations.NullMarked;
