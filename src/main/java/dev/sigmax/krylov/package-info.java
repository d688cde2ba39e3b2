/** The Lanczos factorisation of an operator, on which the solvers and the bounds rest. */
@NullMarked
package dev.sigmax.krylov;

import org.jspecify.annotations.NullMarked;
