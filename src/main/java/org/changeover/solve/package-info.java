/** What every method speaks: the method itself, its options, its progress and the ways it can fail. */
@NullMarked
package org.changeover.solve;

import org.jspecify.annotations.NullMarked;
