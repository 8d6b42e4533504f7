/** What the CP and MIP formulations share. Only this package and those below it touch a solver library. */
@NullMarked
package org.changeover.formulation;

import org.jspecify.annotations.NullMarked;
