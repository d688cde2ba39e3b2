/** What all readers share: files, splits, faults, and the way from entries to rows. */
@NullMarked
package dev.sigmax.io.scan;

import org.jspecify.annotations.NullMarked;
