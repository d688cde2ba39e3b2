/** The norm as a minimisation, and its bounds, on any operator. Internal. */
@NullMarked
package dev.sigmax.norm;

import org.jspecify.annotations.NullMarked;
