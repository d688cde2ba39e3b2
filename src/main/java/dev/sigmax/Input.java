package dev.sigmax;

import dev.sigmax.io.scan.ReadOptions;
import dev.sigmax.matrix.Request;

/** A matrix as the user gave it, not yet read. */
@FunctionalInterface
interface Input {
  /** The options say what becomes of missing cells, and how many partitions there are. */
  Outcome estimate(Request request, ReadOptions options);
}
