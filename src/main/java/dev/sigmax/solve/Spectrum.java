package dev.sigmax.solve;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.bounds.Enclosure;
import dev.sigmax.bounds.Remainder;
import dev.sigmax.bounds.RitzPairs;
import dev.sigmax.kernel.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The top singular values, the largest first.
 *
 * @param remainder at least ‖A − AVVᵀ‖₂ for their vectors V
 * @param products how many the bounds rest on
 */
public record Spectrum(List<Value> values, double remainder, int products, Effort effort)
    implements Answer {
  /**
   * A singular value between its bounds, with its right vector.
   *
   * @param vectorError at least the sine of the angle to the true vector
   */
  public record Value(Bracket bracket, double[] vector, double vectorError) {
    public Value with(Bracket other) {
      return new Value(other, vector, vectorError);
    }
  }

  /** Of the norm alone, whose vector has no bound. */
  public static Spectrum of(Bracket norm, double[] vector, Effort effort) {
    return new Spectrum(List.of(new Value(norm, vector, 1)), norm.upper(), 1, effort);
  }

  static Spectrum of(RitzPairs pairs, Remainder remainder, TopSizes sizes, Effort effort) {
    Enclosure enclosure = pairs.enclosure(remainder);
    List<Value> values =
        sizes
            .places()
            .mapToObj(
                j ->
                    new Value(
                        enclosure.bracket(j),
                        pairs.vector(j),
                        enclosure.vectorError(j, sizes.copies())))
            .toList();
    return new Spectrum(values, enclosure.beyond(sizes.wanted()), pairs.count(), effort);
  }

  static Spectrum ofZero(TopSizes sizes, int dimension) {
    List<Value> values =
        sizes
            .places()
            .mapToObj(j -> new Value(new Bracket(0, 0, 0, true), Vectors.axis(dimension, j), 1))
            .toList();
    return new Spectrum(values, 0, values.size(), new Effort(Method.lanczos(), 0, 0, false, true));
  }

  public Spectrum map(UnaryOperator<Value> change, double newRemainder) {
    return new Spectrum(values.stream().map(change).toList(), newRemainder, products, effort);
  }

  /** With a more exact ‖Ax‖ for its vector, if it has only one and so no order to keep. */
  public Spectrum remeasured(DoubleSupplier norm) {
    if (values.size() > 1) {
      return this;
    }
    return map(value -> value.with(value.bracket.including(norm.getAsDouble())), remainder);
  }

  /** Of 2^exponent·A. */
  public Spectrum scaled(int exponent) {
    return map(
        value -> value.with(value.bracket.scaled(exponent)),
        new Bracket(0, 0, remainder, true).scaled(exponent).upper());
  }

  /** For a matrix whose M is at most this far, in norm, from the one that was solved. */
  public Spectrum widened(double error, boolean proved) {
    List<Value> wider = new ArrayList<>();
    for (int j = 0; j < values.size(); j++) {
      Value value = values.get(j);
      double low = square(value.bracket.lower());
      double high = square(value.bracket.upper());
      double gap =
          Math.min(
              j == 0 ? Double.POSITIVE_INFINITY : square(values.get(j - 1).bracket.lower()) - high,
              low - square(j + 1 < values.size() ? values.get(j + 1).bracket.upper() : remainder));
      double turn = error == 0 ? 0 : gap > 2 * error ? 2 * error / gap : 1;
      Bracket bracket =
          Bracket.ofSquares(
              Math.max(0, Math.nextDown(low) - error),
              square(value.bracket.norm()),
              Math.nextUp(high) + error,
              proved && value.bracket.proved());
      wider.add(new Value(bracket, value.vector, Math.min(1, value.vectorError + turn)));
    }
    return new Spectrum(
        List.copyOf(wider), Math.nextUp(Math.sqrt(square(remainder) + error)), products, effort);
  }

  /**
   * For a matrix that is at most this far, in norm, from the one that was solved. Weyl's and
   * Wedin's theorems give the bounds.
   */
  public Spectrum moved(double error) {
    List<Value> wider = new ArrayList<>();
    for (int j = 0; j < values.size(); j++) {
      Bracket own = values.get(j).bracket;
      double gap =
          Math.min(
              j == 0 ? Double.POSITIVE_INFINITY : values.get(j - 1).bracket.lower() - own.upper(),
              own.lower()
                  - (j + 1 < values.size() ? values.get(j + 1).bracket.upper() : remainder));
      Bracket bracket =
          new Bracket(
              Math.max(0, Math.nextDown(own.lower() - error)),
              own.norm(),
              Math.nextUp(own.upper() + error),
              own.proved());
      wider.add(
          new Value(
              bracket,
              values.get(j).vector,
              Math.min(1, values.get(j).vectorError + (gap > 4 * error ? 2 * error / gap : 1))));
    }
    return new Spectrum(List.copyOf(wider), Math.nextUp(remainder + error), products, effort);
  }

  private static double square(double x) {
    return x * x;
  }

  /** Bounds on the first value over the last, of which either may be infinite. */
  public Bracket condition() {
    Bracket first = values.get(0).bracket;
    Bracket last = values.get(values.size() - 1).bracket;
    double lower =
        first.lower() == 0 ? 1 : Math.max(1, Math.nextDown(first.lower() / last.upper()));
    double upper =
        last.lower() == 0 ? Double.POSITIVE_INFINITY : Math.nextUp(first.upper() / last.lower());
    return new Bracket(Math.min(lower, Double.MAX_VALUE), lower, upper, first.proved());
  }

  /**
   * exp of the entropy of the values, scaled to sum to 1. One that can't be told from 0 counts as
   * 0.
   */
  public double effectiveRank() {
    double largest = values.get(0).bracket.norm();
    double[] parts =
        values.stream()
            .map(Value::bracket)
            .filter(some -> some.lower() > 0)
            .mapToDouble(some -> some.norm() / largest)
            .toArray();
    double total = DoubleStream.of(parts).sum();
    return parts.length == 0
        ? 0
        : Math.exp(
            -DoubleStream.of(parts).map(part -> part / total * Math.log(part / total)).sum());
  }
}
