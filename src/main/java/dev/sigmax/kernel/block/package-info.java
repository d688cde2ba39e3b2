/** Row blocks: how they are stored, built, cut and transposed. */
@NullMarked
package dev.sigmax.kernel.block;

import org.jspecify.annotations.NullMarked;
