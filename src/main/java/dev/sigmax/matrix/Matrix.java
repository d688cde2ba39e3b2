package dev.sigmax.matrix;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.message.Refusal;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.options.Centering;
import dev.sigmax.options.Options;
import dev.sigmax.solve.Spectrum;
import dev.sigmax.stats.MatrixStats;
import dev.sigmax.stats.Shift;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A matrix that is ready for products.
 *
 * @param description with its name, and the ids of its columns
 * @param stats of the rows that the operator was made of
 * @param operator of the matrix that is solved in its place
 * @param sweeps unless the rows are gone, or were never known
 * @param transforms the steps to that one
 */
public record Matrix(
    Description description,
    long rows,
    MatrixStats stats,
    GramOperator operator,
    Optional<Sweeps> sweeps,
    List<Transform> transforms) {
  /**
   * For the operator of its rows over 2^scale. They have been shifted, if they are to be centred.
   */
  public static Matrix of(
      Description description,
      long rows,
      MatrixStats stats,
      GramOperator operator,
      Sweeps sweeps,
      Centering centering) {
    Matrix scaled =
        new Matrix(
            description,
            rows,
            stats,
            operator,
            Optional.of(sweeps),
            List.of(new Transform.Scaling(stats.scale())));
    return centering == Centering.NONE
        ? scaled
        : scaled.then(new Correction(stats, rows, centering));
  }

  /** With one more step at the end. */
  public Matrix then(Transform last) {
    return new Matrix(
        description,
        rows,
        stats,
        last.apply(operator),
        sweeps,
        Stream.concat(transforms.stream(), Stream.of(last)).toList());
  }

  /** As another matrix, from which these steps have led to this one. */
  public Matrix as(Description other, long otherRows, Transform... steps) {
    return new Matrix(
        other,
        otherRows,
        stats,
        operator,
        sweeps,
        Stream.concat(Stream.of(steps), transforms.stream()).toList());
  }

  /** As it was before its rows were shifted. */
  public Matrix before(Shift shift) {
    return shift.equals(Shift.NONE) ? this : as(description, rows, new Transform.Shifting(shift));
  }

  /**
   * As a matrix whose entries, before any centring, may each be off by that share of themselves.
   */
  public Matrix inexact(double relative, boolean standardised) {
    List<Shift> steps = shifts();
    double[] means =
        IntStream.range(0, steps.isEmpty() ? 0 : description.shape().cols())
            .mapToDouble(
                col ->
                    steps.get(0).amount(col) * steps.get(1).factor(col) + steps.get(1).amount(col))
            .toArray();
    // ‖A‖_F before the means went. A column's deviation moves too, which doubles the change.
    double error =
        (standardised ? 2 : 1)
            * (Math.scalb(relative * Math.sqrt(operator.trace().sum()), scale())
                + (means.length == 0
                    ? 0
                    : relative * Math.sqrt((double) rows) * Vectors.norm(means)));
    return error == 0
        ? this
        : as(
            description,
            rows,
            new Transform() {
              @Override
              public Spectrum restore(Spectrum solved, int count) {
                return solved.moved(error);
              }
            });
  }

  /** See {@link Transform#allow}. */
  public Options allow(Options asked) {
    return Iterators.fold(transforms.iterator(), asked, (left, step) -> step.allow(left));
  }

  /** The operator's start for the start x, if x gives one. */
  public Optional<double[]> start(double[] x) {
    return Iterators.fold(
        transforms.iterator(), Optional.of(x), (own, step) -> own.flatMap(step::start));
  }

  /** From the operator's to its own. */
  public Bracket restore(Bracket bracket) {
    return back(bracket, (own, step) -> step.restore(own));
  }

  public Spectrum restore(Spectrum solved, int count) {
    Spectrum own = back(solved, (some, step) -> step.restore(some, count));
    requireFinite(description.name(), own.values().get(0).bracket().upper());
    return own;
  }

  private <T> T back(T solved, BiFunction<T, Transform, T> undoing) {
    T value = solved;
    for (int k = transforms.size() - 1; k >= 0; k--) {
      value = undoing.apply(value, transforms.get(k));
    }
    return value;
  }

  /** The power of two that it is divided by. */
  public int scale() {
    return transforms.stream()
        .mapToInt(step -> step instanceof Transform.Scaling scaling ? scaling.exponent() : 0)
        .sum();
  }

  /** None, or the two that turn the input's rows into the centred ones. */
  public List<Shift> shifts() {
    return transforms.stream().flatMap(step -> step.shift().stream()).toList();
  }

  /** Its operator, for which M is formed again if that was done in single precision. */
  public GramOperator exactOperator() {
    return operator.inDoublePrecision().map(Supplier::get).orElse(operator);
  }

  /** Refuses numbers that a double can't hold. */
  public void requireFinite() {
    requireFiniteEntries(description.name(), stats.isFinite());
    requireFinite(description.name(), operator.ceiling());
  }

  public static void requireFiniteEntries(String name, boolean finite) {
    if (!finite) {
      throw tooLarge(name, "an entry, with its duplicates summed or its mean subtracted,");
    }
  }

  public static void requireFinite(String name, double bound) {
    if (!Double.isFinite(bound)) {
      throw tooLarge(name, "the bound on the norm");
    }
  }

  private static Refusal tooLarge(String name, String what) {
    return new Refusal(
        name, what + " exceeds 1.8e308, the largest double.", "Scale the data down.");
  }
}
