/** Tables that have vectors as text in their cells. */
@NullMarked
package dev.sigmax.io.vectors;

import org.jspecify.annotations.NullMarked;
