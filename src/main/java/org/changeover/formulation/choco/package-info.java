/** The formulations for Choco. */
@NullMarked
package org.changeover.formulation.choco;

import org.jspecify.annotations.NullMarked;
