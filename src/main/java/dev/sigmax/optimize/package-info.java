/**
 * Minimises smooth functions: start at {@link dev.sigmax.optimize.Minimizer}. Public API, and free
 * of Spark.
 */
@NullMarked
package dev.sigmax.optimize;

import org.jspecify.annotations.NullMarked;
