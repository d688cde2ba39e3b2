/** A reader for each format, each ending in row blocks. Internal. */
@NullMarked
package dev.sigmax.io;

import org.jspecify.annotations.NullMarked;
