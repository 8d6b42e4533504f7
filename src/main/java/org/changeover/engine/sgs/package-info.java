/** Schedule generation schemes and priority rules, after Artigues, Lopez and Ayache (2005). */
@NullMarked
package org.changeover.engine.sgs;

import org.jspecify.annotations.NullMarked;
