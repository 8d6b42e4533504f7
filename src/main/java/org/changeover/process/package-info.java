/** Other programs: starting them, quoting for the shell, and ending all that they leave behind. Not API. */
@NullMarked
package org.changeover.process;

import org.jspecify.annotations.NullMarked;
