/** Rows with typed fields: Parquet, ORC, and what a Spark program already holds. */
@NullMarked
package dev.sigmax.io.frame;

import org.jspecify.annotations.NullMarked;
