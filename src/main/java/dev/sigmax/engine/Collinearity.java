package dev.sigmax.engine;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.KeptColumns;
import dev.sigmax.options.Centering;
import dev.sigmax.options.NormOptions;
import dev.sigmax.solve.Spectrum;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What all the singular values of a real matrix say about its columns. Nothing here has bounds. */
public final class Collinearity {
  private static final int MOST_TIED = 10;
  private static final double LEAST_WEIGHT = 1e-3;

  /**
   * A column with more than this of its direction outside the resolved vectors depends on the
   * others.
   */
  private static final double DEPENDENT = 1e-9;

  private final Result result;
  private final List<Spectrum.Value> values;

  /**
   * A column of the smallest vector.
   *
   * @param weight the square of its term's length, as a share of all the terms'
   */
  public record Term(String name, double loading, double weight) {}

  private Collinearity(Result result) {
    this.result = result;
    this.values = result.answer.values();
  }

  /** Nothing unless every value was asked for. */
  public static Optional<Collinearity> of(Result result) {
    return Optional.of(new Collinearity(result))
        .filter(
            any ->
                result.options.get(NormOptions.EVERY_VALUE)
                    && !result.matrix.complex()
                    && result.bracket().norm() > 0);
  }

  /** Those that weigh most, the heaviest first. A column's own unit doesn't count. */
  public List<Term> ties() {
    double[] last = values.get(values.size() - 1).vector();
    double[] lengths =
        Vectors.of(
            last.length,
            col ->
                Vectors.norm(
                    Vectors.of(
                        values.size(),
                        j ->
                            values.get(j).bracket().norm()
                                / result.bracket().norm()
                                * values.get(j).vector()[col])));
    // An empty column is a vector of its own, and has no length to weigh it by.
    boolean empty =
        IntStream.range(0, last.length)
            .anyMatch(
                col ->
                    Math.abs(last[col]) > 1 - DEPENDENT
                        && values.get(values.size() - 1).bracket().lower() == 0);
    double[] terms =
        Vectors.unit(
            Vectors.of(
                last.length,
                col -> empty ? last[col] : lengths[col] * last[col] + Double.MIN_NORMAL));
    return IntStream.range(0, last.length)
        .filter(col -> terms[col] * terms[col] >= Math.min(LEAST_WEIGHT, 0.5 / last.length))
        .boxed()
        .sorted(Comparator.comparingDouble(col -> -Math.abs(terms[col])))
        .limit(MOST_TIED)
        .map(
            col ->
                new Term(
                    result.matrix.nameOf(result.matrix.columns().columnAt(col)),
                    last[col],
                    terms[col] * terms[col]))
        .toList();
  }

  /**
   * For standardised columns: the diagonal of the inverse of their correlations. It is infinite for
   * a column that is constant, or a combination of others.
   */
  public Optional<double[]> inflation() {
    if (result.options.centering() != Centering.STANDARDIZE) {
      return Optional.empty();
    }
    KeptColumns kept = result.matrix.columns();
    return Optional.of(
        Vectors.of(
            kept.total,
            col ->
                kept.placeOf(col) < 0 ? Double.POSITIVE_INFINITY : inflation(kept.placeOf(col))));
  }

  private double inflation(int place) {
    double covered = 0;
    double sum = 0;
    for (Spectrum.Value value : values) {
      if (value.bracket().lower() > 0) {
        covered += Math.pow(value.vector()[place], 2);
        sum += Math.pow(value.vector()[place] / value.bracket().norm(), 2);
      }
    }
    return covered < 1 - DEPENDENT ? Double.POSITIVE_INFINITY : (result.rows - 1.0) * sum;
  }
}
