/** A reader or writer for each file format. Not API. */
@NullMarked
package org.changeover.io;

import org.jspecify.annotations.NullMarked;
