/** Generators, experiments and comparisons. Not API. */
@NullMarked
package org.changeover.study;

import org.jspecify.annotations.NullMarked;
