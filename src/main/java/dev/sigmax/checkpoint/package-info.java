/**
 * The saved progress of a run: its plan, its sums and its solver, also as earlier releases left
 * them.
 */
@NullMarked
package dev.sigmax.checkpoint;

import org.jspecify.annotations.NullMarked;
