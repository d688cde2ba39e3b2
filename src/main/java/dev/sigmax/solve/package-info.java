/** The searches for the top value and for the top k values of an operator. */
@NullMarked
package dev.sigmax.solve;

import org.jspecify.annotations.NullMarked;
