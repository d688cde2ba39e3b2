package dev.sigmax.bounds;

import java.util.Optional;

/**
 * What the solver knows of a matrix.
 *
 * @param ceiling a proved upper bound on λ_max = ‖A‖₂², known in advance
 * @param gram M itself, where it is at hand
 * @param remote whether a product costs a Spark job
 * @param productSeconds a rough cost of a product, the same on every run
 */
public record Problem(
    GramOperator operator,
    Rounding rounding,
    double ceiling,
    Optional<FormedGram> gram,
    boolean remote,
    double productSeconds,
    ProbeChoice probe,
    Optional<Waypoints> waypoints) {
  /** For a run that makes no waypoints. */
  public Problem(
      GramOperator operator,
      Rounding rounding,
      double ceiling,
      Optional<FormedGram> gram,
      boolean remote,
      double productSeconds,
      ProbeChoice probe) {
    this(operator, rounding, ceiling, gram, remote, productSeconds, probe, Optional.empty());
  }

  /** With a single random vector as its probe. */
  public Problem(
      GramOperator operator,
      Rounding rounding,
      double ceiling,
      Optional<FormedGram> gram,
      boolean remote,
      double productSeconds) {
    this(operator, rounding, ceiling, gram, remote, productSeconds, ProbeChoice.SINGLE);
  }
}
