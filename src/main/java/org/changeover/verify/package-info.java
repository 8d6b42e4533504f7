/** Cross-validation: methods held against each other, on given instances or on random awkward ones. */
@NullMarked
package org.changeover.verify;

import org.jspecify.annotations.NullMarked;
