/** The tuned exact engine for the makespan of any job shop. */
@NullMarked
package org.changeover.engine.jobshop;

import org.jspecify.annotations.NullMarked;
