/** A small class for each command. Internal. */
@NullMarked
package dev.sigmax.cli;

import org.jspecify.annotations.NullMarked;
