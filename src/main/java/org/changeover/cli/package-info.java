/** The command line: a class a command, with no logic of its own. Not API. */
@NullMarked
package org.changeover.cli;

import org.jspecify.annotations.NullMarked;
