/** Shortest tours through an asymmetric matrix, for whatever needs one machine's best order or its bound. */
@NullMarked
package org.changeover.engine.tour;

import org.jspecify.annotations.NullMarked;
