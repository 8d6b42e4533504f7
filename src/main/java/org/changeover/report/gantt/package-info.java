/** Gantt charts, as SVG or as one HTML page. */
@NullMarked
package org.changeover.report.gantt;

import org.jspecify.annotations.NullMarked;
