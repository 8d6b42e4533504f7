/** Scheduling with sequence-dependent setup times. {@link org.changeover.Changeover} is the front door. */
@NullMarked
package org.changeover;

import org.jspecify.annotations.NullMarked;
