/** The innermost loops on plain arrays, as Vector API code and as its scalar twin. */
@NullMarked
package dev.sigmax.kernel;

import org.jspecify.annotations.NullMarked;
