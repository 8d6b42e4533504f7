/** Lower bounds that take next to no time. */
@NullMarked
package org.changeover.engine.bound;

import org.jspecify.annotations.NullMarked;
