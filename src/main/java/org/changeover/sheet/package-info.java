/** Planners' tables, as CSV or workbooks: orders and changeovers in, plans out and back in. */
@NullMarked
package org.changeover.sheet;

import org.jspecify.annotations.NullMarked;
