/** Complete enumeration, the yardstick for every other exact method. */
@NullMarked
package org.changeover.engine.enumerate;

import org.jspecify.annotations.NullMarked;
