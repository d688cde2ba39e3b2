package dev.sigmax;

import dev.sigmax.engine.Collinearity;
import dev.sigmax.engine.Result;
import dev.sigmax.message.Wording;
import dev.sigmax.solve.Spectrum;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The top singular values, each between its bounds, and their right vectors. Every array has an
 * entry for each value, the largest first.
 */
public final class SvdResult {
  private final Result result;
  private final Spectrum spectrum;
  private final NormResult run;

  private @Nullable Scoring scoring;

  SvdResult(Result result, Wording wording) {
    this.result = result;
    this.spectrum = (Spectrum) result.answer;
    this.run = new NormResult(result, wording);
  }

  /** Whether each value's bounds meet the tolerance, or are as narrow as rounding allows. */
  public boolean converged() {
    return result.converged();
  }

  /** A value has only the digits on which its bounds agree. */
  public double[] values() {
    return result.each(value -> value.bracket().norm());
  }

  /** Never above the true values, rounding included. */
  public double[] lower() {
    return result.each(value -> value.bracket().lower());
  }

  /** Never below the true values, but with the {@link #failureProbability} for all together. */
  public double[] upper() {
    return result.each(value -> value.bracket().upper());
  }

  /**
   * Each value's square over ‖A‖_F²; with centring, its share of the variance. NaN for an operator.
   */
  public double[] shares() {
    return result.each(value -> result.share(value.bracket().norm()));
  }

  /**
   * Bounds on the sine of each vector's angle to the true one; 1 where a neighbour is too close.
   */
  public double[] vectorErrors() {
    return result.each(Spectrum.Value::vectorError);
  }

  /**
   * The right singular vectors, which are orthonormal. Each has its largest entry positive. A
   * complex one has each entry's real and imaginary part in turn.
   */
  public double[][] vectors() {
    return IntStream.range(0, spectrum.values().size())
        .mapToObj(result::vector)
        .toArray(double[][]::new);
  }

  /** One of those, from 0. With very many columns, all together may not fit in memory. */
  public double[] vector(int which) {
    return result.vector(which);
  }

  /** At least ‖A − AVVᵀ‖₂ for those vectors V, and so at least the next value. */
  public double remainderUpper() {
    return spectrum.remainder();
  }

  /** Whether the upper bounds are proved, and not probabilistic. */
  public boolean proved() {
    return run.proved();
  }

  /** 0 for proved bounds. */
  public double failureProbability() {
    return run.failureProbability();
  }

  /**
   * At most the condition number.
   *
   * @throws IllegalStateException unless every value was found
   */
  public double conditionLower() {
    return whole().condition().lower();
  }

  /**
   * At least the condition number; infinite if the smallest value can't be told from 0.
   *
   * @throws IllegalStateException unless every value was found
   */
  public double conditionUpper() {
    return whole().condition().upper();
  }

  /**
   * exp of the entropy of the values, scaled to sum to 1.
   *
   * @throws IllegalStateException unless every value was found
   */
  public double effectiveRank() {
    return whole().effectiveRank();
  }

  /**
   * Each column's variance inflation factor; infinite for one that is constant, or a combination of
   * others.
   *
   * @throws IllegalStateException unless it is the {@link SpectralNorm#spectrum} of standardised
   *     columns
   */
  public double[] varianceInflation() {
    return Collinearity.of(result)
        .flatMap(Collinearity::inflation)
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "That needs standardize(true) and spectrum(), and columns that vary."));
  }

  private Spectrum whole() {
    if (spectrum.values().size() < Math.min(run.rows(), run.cols())) {
      throw new IllegalStateException("That needs every value. Use spectrum() in place of top().");
    }
    return spectrum;
  }

  /** The largest value, with what the run learnt of A, what it cost, and its notices. */
  public NormResult run() {
    return run;
  }

  /** What the user should know about this run, as sentences. */
  public List<String> notices() {
    return run.notices();
  }

  /** The fit, to be stored or applied to other rows. */
  public SvdModel model() {
    return new SvdModel(result.model());
  }

  /**
   * The frame with a new column of each row's scores, as {@link Scoring#transform} gives it.
   *
   * @throws InputRefusedException if the inputs don't fit the vectors
   */
  public Dataset<Row> withScores(Dataset<Row> frame, String column, String... inputs) {
    return scoring().transform(frame, column, inputs);
  }

  private synchronized Scoring scoring() {
    scoring = scoring == null ? Scoring.of(model()) : scoring;
    return scoring;
  }

  @Override
  public String toString() {
    return spectrum.values().stream()
        .map(Spectrum.Value::bracket)
        .map(some -> some.norm() + " in [" + some.lower() + ", " + some.upper() + "]")
        .collect(Collectors.joining("\n"));
  }
}
