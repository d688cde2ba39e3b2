/** A matrix with its ids: the operator that is solved for it, and the way back from that. */
@NullMarked
package dev.sigmax.matrix;

import org.jspecify.annotations.NullMarked;
