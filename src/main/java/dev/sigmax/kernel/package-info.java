/** Arithmetic on dense and sparse blocks. Internal. */
@NullMarked
package dev.sigmax.kernel;

import org.jspecify.annotations.NullMarked;
