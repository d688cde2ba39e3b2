/**
 * A fit that can be stored and applied: what was done to the rows, the vectors, and the names of
 * the columns.
 */
@NullMarked
package dev.sigmax.model;

import org.jspecify.annotations.NullMarked;
