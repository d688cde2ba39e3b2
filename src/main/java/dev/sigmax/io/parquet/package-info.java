/** Parquet files, on their own or as those of a Delta table. */
@NullMarked
package dev.sigmax.io.parquet;

import org.jspecify.annotations.NullMarked;
