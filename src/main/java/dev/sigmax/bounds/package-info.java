/** From a factorisation, Ritz pairs or a formed M to the bounds on eigenvalues. */
@NullMarked
package dev.sigmax.bounds;

import org.jspecify.annotations.NullMarked;
