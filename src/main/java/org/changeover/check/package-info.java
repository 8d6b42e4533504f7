/** The checker. It recomputes a result from the instance in decimal arithmetic, sharing none with any method. */
@NullMarked
package org.changeover.check;

import org.jspecify.annotations.NullMarked;
