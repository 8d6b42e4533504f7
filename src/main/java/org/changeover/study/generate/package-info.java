/** Seeded instances of each paper's kind. One seed gives the same file on every platform and in every release. */
@NullMarked
package org.changeover.study.generate;

import org.jspecify.annotations.NullMarked;
