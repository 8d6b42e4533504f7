/** One machine about an unrestricted common due date: the methods of Rabadi et al., and the tuned engine. */
@NullMarked
package org.changeover.engine.earlytardy;

import org.jspecify.annotations.NullMarked;
