/** The formulations for a MIP solver, through OR-Tools. */
@NullMarked
package org.changeover.formulation.mip;

import org.jspecify.annotations.NullMarked;
