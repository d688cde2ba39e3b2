/** The public API: start at {@link dev.sigmax.SpectralNorm}. Every other package is internal. */
@NullMarked
package dev.sigmax;

import org.jspecify.annotations.NullMarked;
