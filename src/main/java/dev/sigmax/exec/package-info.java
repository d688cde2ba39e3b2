/** Passes over a source's blocks, which a checkpoint can take up again. */
@NullMarked
package dev.sigmax.exec;

import org.jspecify.annotations.NullMarked;
