package dev.sigmax.engine;

import dev.sigmax.Route;
import dev.sigmax.exec.Passes;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.source.Notes;
import dev.sigmax.stats.Counts;
import java.util.Optional;

/**
 * A matrix that is ready for its question, with what has been learnt of it.
 *
 * @param passes those on Spark, to which the solver's products may add
 */
public record Prepared(
    Matrix matrix,
    Notes notes,
    Counts counts,
    Route route,
    String routeReason,
    Optional<Passes> passes)
    implements AutoCloseable {
  /** Releases all that the run holds. */
  @Override
  public void close() {
    passes.ifPresent(all -> all.reading.close());
  }
}
