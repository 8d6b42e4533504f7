/** What the built-in methods share: the instance as flat arrays, timing, and the incumbent and bound. Not API. */
@NullMarked
package org.changeover.solve.core;

import org.jspecify.annotations.NullMarked;
