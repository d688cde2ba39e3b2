package dev.sigmax.drift;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All that a comparison reports.
 *
 * @param grew whether the spread in the worst direction has grown
 * @param span how many of the reference's top vectors the rows were projected on, or 0
 * @param comparedCols the columns that both sets have and that vary, or those of the projection
 * @param warnings what may be drift although neither measure shows it
 */
public record Measures(
    Measure stretch,
    boolean grew,
    Measure shift,
    long referenceRows,
    long rows,
    int comparedCols,
    int span,
    List<String> added,
    List<String> removed,
    List<String> warnings) {
  /** Nothing if the rows are too few to say. */
  public Optional<Boolean> drifted() {
    return Double.isNaN(stretch.limit())
        ? Optional.empty()
        : Optional.of(stretch.isReal() || shift.isReal());
  }

  /** In plain sentences. */
  public String summary() {
    if (drifted().isEmpty()) {
      return "There are too few rows to tell a change from sampling.";
    }
    String reasons =
        Stream.of(stretch, shift)
            .filter(Measure::isReal)
            .map(measure -> measure.reason() + ".")
            .collect(Collectors.joining(" "));
    return reasons.isEmpty()
        ? "Neither the spread nor the mean has changed by much more than sampling would give."
        : reasons;
  }
}
