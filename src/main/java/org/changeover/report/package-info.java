/** Results as people read them. Not API. */
@NullMarked
package org.changeover.report;

import org.jspecify.annotations.NullMarked;
