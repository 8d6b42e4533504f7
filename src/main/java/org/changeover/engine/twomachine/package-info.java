/** One and two machines: the reduction of Sotskov et al. as published, and the tuned engine. */
@NullMarked
package org.changeover.engine.twomachine;

import org.jspecify.annotations.NullMarked;
