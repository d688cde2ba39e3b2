/** ORC files. */
@NullMarked
package dev.sigmax.io.orc;

import org.jspecify.annotations.NullMarked;
