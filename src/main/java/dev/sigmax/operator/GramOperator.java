package dev.sigmax.operator;

import dev.sigmax.plan.Costs;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * M = AᵀA, known through its products and a few facts.
 *
 * @param ceiling a proved upper bound on λ_max = ‖A‖₂², known in advance
 * @param productSeconds a rough cost of a product, the same on every run
 * @param isRemote whether a product costs a Spark job
 * @param oneSignRounding if no two entries of A have opposite signs: the narrower rounding that
 *     this allows
 * @param gram M itself, where it is at hand
 * @param inDoublePrecision if M was formed in single precision: the way to form it again
 */
public record GramOperator(
    int dimension,
    Products products,
    Rounding rounding,
    double ceiling,
    Trace trace,
    double productSeconds,
    boolean isRemote,
    Optional<Rounding> oneSignRounding,
    Optional<FormedGram> gram,
    Optional<Supplier<GramOperator>> inDoublePrecision) {
  /** M times each vector, as new arrays. One call is one pass over the data. */
  @FunctionalInterface
  public interface Products {
    double[][] times(double[]... vectors);
  }

  /**
   * Whose products are with the formed M. They add γₙ‖|M|‖₂ to its error, and the magnitude is at
   * least that norm.
   */
  public static GramOperator of(FormedGram m, double ceiling, double magnitude, Trace trace) {
    int n = m.dimension();
    Rounding rounding =
        new Rounding(m.error() + Rounding.gamma(n + 4L) * (magnitude + m.error()), 0);
    return local(n, m, rounding, ceiling, trace, Costs.gramProduct(n))
        .with(Optional.of(m), Optional.empty());
  }

  /** On this machine, and with no more facts. */
  public static GramOperator local(
      int n, Products products, Rounding rounding, double ceiling, Trace trace, double seconds) {
    return new GramOperator(
        n,
        products,
        rounding,
        ceiling,
        trace,
        seconds,
        false,
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }

  public double[][] times(double[]... vectors) {
    return products.times(vectors);
  }

  /** Another one, whose products are made of these and so cost as much. */
  public GramOperator derived(Products others, Rounding error, double top, Trace sum) {
    return new GramOperator(
        dimension,
        others,
        error,
        top,
        sum,
        productSeconds,
        isRemote,
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }

  public GramOperator with(Optional<FormedGram> m, Optional<Supplier<GramOperator>> again) {
    return new GramOperator(
        dimension,
        products,
        rounding,
        ceiling,
        trace,
        productSeconds,
        isRemote,
        oneSignRounding,
        m,
        again);
  }
}
