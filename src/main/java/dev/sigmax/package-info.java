/**
 * The public API: start at {@link dev.sigmax.SpectralNorm}. Of the subpackages, only {@code
 * optimize} is public too.
 */
@NullMarked
package dev.sigmax;

import org.jspecify.annotations.NullMarked;
