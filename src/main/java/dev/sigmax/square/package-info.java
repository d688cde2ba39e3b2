/** The eigenvalues and the spectral radius of a square matrix, from plain products. */
@NullMarked
package dev.sigmax.square;

import org.jspecify.annotations.NullMarked;
