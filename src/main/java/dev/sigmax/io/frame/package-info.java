/** Rows of named, typed fields, whatever holds them, and how they become blocks or triplets. */
@NullMarked
package dev.sigmax.io.frame;

import org.jspecify.annotations.NullMarked;
