/** Suites, and campaigns that run them resumably. */
@NullMarked
package org.changeover.study.bench;

import org.jspecify.annotations.NullMarked;
