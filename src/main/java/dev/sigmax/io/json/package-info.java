/** JSON Lines, and JSON arrays of rows. */
@NullMarked
package dev.sigmax.io.json;

import org.jspecify.annotations.NullMarked;
