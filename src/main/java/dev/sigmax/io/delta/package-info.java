/** A Delta table's log, read with the Delta project's Kernel. */
@NullMarked
package dev.sigmax.io.delta;

import org.jspecify.annotations.NullMarked;
