/** From the bytes of a text file to its lines, cells and numbers. */
@NullMarked
package dev.sigmax.io.text;

import org.jspecify.annotations.NullMarked;
