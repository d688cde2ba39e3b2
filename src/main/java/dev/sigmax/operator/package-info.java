/** M = AᵀA as the solvers see it: its products, and how far those can be off. */
@NullMarked
package dev.sigmax.operator;

import org.jspecify.annotations.NullMarked;
