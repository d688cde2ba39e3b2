package dev.sigmax;

import dev.sigmax.io.scan.ReadOptions;
import dev.sigmax.matrix.Request;
import java.util.Optional;

/** A matrix as the user gave it, not yet read. */
@FunctionalInterface
interface Input {
  /** The options say what becomes of missing cells, and how many partitions there are. */
  Outcome estimate(Request request, ReadOptions options);

  default NormPlan explain(Request request, ReadOptions options) {
    throw new IllegalStateException("A matrix that is held here needs no plan.");
  }

  default void checkpoint(String folder, double intervalSeconds) {
    throw new IllegalStateException("Only a run on files can have a checkpoint.");
  }

  /** Returns why there can be none, if that is so. */
  default Optional<String> summarize(Request request, ReadOptions options, String file) {
    return Optional.of("only a matrix on Spark can have a summary.");
  }

  default void requireStackable(Request request) {
    throw new IllegalStateException("This matrix is not made of summaries.");
  }
}
