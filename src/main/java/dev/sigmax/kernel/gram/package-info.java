/** AᵀA as a triangle: forming it, multiplying by it and factorising it. */
@NullMarked
package dev.sigmax.kernel.gram;

import org.jspecify.annotations.NullMarked;
