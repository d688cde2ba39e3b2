package dev.sigmax.operator;

import dev.sigmax.plan.Costs;
import java.util.Optional;

/**
 * The operator whose products are with the formed M.
 *
 * @param magnitude at least ‖|M|‖₂
 */
public record FormedOperator(FormedGram formed, double ceiling, double magnitude, Trace trace)
    implements GramOperator {
  @Override
  public int dimension() {
    return formed.dimension();
  }

  @Override
  public double[][] times(double[]... vectors) {
    return formed.times(vectors);
  }

  /** M's own error, and γₙ‖|M|‖₂ from the product. */
  @Override
  public Rounding rounding() {
    return new Rounding(
        formed.error() + Rounding.gamma(dimension() + 4L) * (magnitude + formed.error()), 0);
  }

  @Override
  public double productSeconds() {
    return Costs.gramProduct(dimension());
  }

  @Override
  public Optional<FormedGram> gram() {
    return Optional.of(formed);
  }
}
