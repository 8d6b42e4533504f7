/** Plans again from an earlier plan: what is kept, where the search starts, and what has moved. */
@NullMarked
package org.changeover.replan;

import org.jspecify.annotations.NullMarked;
