/** Arrow files and streams. */
@NullMarked
package dev.sigmax.io.arrow;

import org.jspecify.annotations.NullMarked;
