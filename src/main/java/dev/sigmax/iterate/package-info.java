/** Lazy iterators. */
@NullMarked
package dev.sigmax.iterate;

import org.jspecify.annotations.NullMarked;
