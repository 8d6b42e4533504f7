/** The exact engine for jobs of one operation: the cheapest path through a network that visits each job once. */
@NullMarked
package org.changeover.engine.path;

import org.jspecify.annotations.NullMarked;
