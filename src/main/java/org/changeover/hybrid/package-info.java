/** The list of methods, and which of them run, in what order, on which threads. */
@NullMarked
package org.changeover.hybrid;

import org.jspecify.annotations.NullMarked;
