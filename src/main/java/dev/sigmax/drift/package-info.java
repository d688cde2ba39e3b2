/** How far two sets of rows differ in their spread and their means, from their summaries. */
@NullMarked
package dev.sigmax.drift;

import org.jspecify.annotations.NullMarked;
