/** The problem and its answers. Everything here is immutable, and an instance is valid once it is built. */
@NullMarked
package org.changeover.model;

import org.jspecify.annotations.NullMarked;
