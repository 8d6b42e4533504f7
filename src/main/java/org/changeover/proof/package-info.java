/** The checker of certificates. It knows only the model, and shares no code with the engines that write them. */
@NullMarked
package org.changeover.proof;

import org.jspecify.annotations.NullMarked;
