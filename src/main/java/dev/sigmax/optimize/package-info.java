/** One descent loop, with its directions and line searches. Internal. */
@NullMarked
package dev.sigmax.optimize;

import org.jspecify.annotations.NullMarked;
