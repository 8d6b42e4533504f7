/** The planner's page: a server on the loopback address, which reads, solves and checks with the same code as the commands. */
@NullMarked
package org.changeover.web;

import org.jspecify.annotations.NullMarked;
