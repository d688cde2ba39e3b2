package dev.sigmax.operator;

import java.util.Optional;
import java.util.function.Supplier;

/** M = AᵀA, known through its products and a few facts. */
public interface GramOperator {
  int dimension();

  /** M times each vector, as new arrays. One call is one pass over the data. */
  double[][] times(double[]... vectors);

  Rounding rounding();

  /** A proved upper bound on λ_max = ‖A‖₂², known in advance. */
  double ceiling();

  Trace trace();

  /** A rough cost of a product, the same on every run. */
  double productSeconds();

  /** Whether a product costs a Spark job. */
  default boolean isRemote() {
    return false;
  }

  /** M itself, where it is at hand. */
  default Optional<FormedGram> gram() {
    return Optional.empty();
  }

  /** If no two entries of A have opposite signs: the narrower rounding that this allows. */
  default Optional<Rounding> oneSignRounding() {
    return Optional.empty();
  }

  /** If M was formed in single precision: the way to form it again in double precision. */
  default Optional<Supplier<GramOperator>> inDoublePrecision() {
    return Optional.empty();
  }
}
