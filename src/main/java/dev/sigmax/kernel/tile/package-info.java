/** Tiles, in which rows are cached for many products, and those products. */
@NullMarked
package dev.sigmax.kernel.tile;

import org.jspecify.annotations.NullMarked;
