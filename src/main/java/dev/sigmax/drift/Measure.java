package dev.sigmax.drift;

import dev.sigmax.bounds.Bracket;
import java.util.List;

/**
 * The stretch or the shift of the mean.
 *
 * @param expected what sampling alone would give; NaN if the rows are too few to say
 * @param limit above which the change counts as real; NaN likewise
 * @param columns those that are most to blame, the worst first
 * @param reason what they have done, as a sentence without its full stop
 */
public record Measure(
    Bracket bracket, double expected, double limit, List<Culprit> columns, String reason) {
  /** A column's part in a measure's square. */
  public record Culprit(String name, double weight) {}

  /** Whether it is proved to be above its limit. */
  public boolean isReal() {
    return bracket.lower() > limit;
  }
}
