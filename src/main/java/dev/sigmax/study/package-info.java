/** The test problems and matrices, and the three experiments on them. Internal. */
@NullMarked
package dev.sigmax.study;

import org.jspecify.annotations.NullMarked;
