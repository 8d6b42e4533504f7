/** Writes certificates, in a second pass after solving, and has the checker verify each before it leaves. */
@NullMarked
package org.changeover.certificate;

import org.jspecify.annotations.NullMarked;
