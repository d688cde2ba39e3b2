package dev.sigmax.drift;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.gram.Cholesky;
import dev.sigmax.message.Text;
import dev.sigmax.model.Model;
import dev.sigmax.operator.Rounding;
import dev.sigmax.stats.Columns;
import dev.sigmax.stats.Projection;
import dev.sigmax.stats.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The stretch and the shift of the mean from one summary to another, each between proved bounds.
 */
public final class Comparison {
  /** A bracket is made this narrow whatever the tolerance is, since that costs nothing. */
  private static final double USUAL_MARGIN = 1e-9;

  /** Below this, a shift is bounded by the floor alone. */
  private static final double NO_SHIFT = 1e-30;

  /** Ids may be very many. */
  static final int MOST_LISTED = 1000;

  public final Pair pair;
  public final Measures measures;

  private final Optional<Model> span;
  private final double tolerance;
  private final Noise noise;
  private final boolean byPosition;

  /** The directions of the stretch and of the shift, where there are any. */
  private final List<double[]> directions = new ArrayList<>();

  /**
   * The summaries have their ranges, and columns that {@link #whyNot can be compared}. They stay as
   * they are.
   *
   * @param span that on which both were projected
   */
  public Comparison(Summary reference, Summary current, Optional<Model> span, double tolerance) {
    this.pair = new Pair(reference, current);
    this.span = span;
    this.tolerance = tolerance;
    this.noise = new Noise(pair);
    this.byPosition = reference.columns().names().isEmpty() != current.columns().names().isEmpty();
    Spread before = Spread.of(pair.reference, pair.floor);
    Spread after = Spread.of(pair.current, pair.floor);
    Measure stretch =
        new Measure(
            new Bracket(1, 1, 1, true),
            noise.stretch,
            noise.stretchLimit(new double[pair.cols()], false),
            List.of(),
            "Nothing varies");
    Cholesky factor = Pencil.factor(before);
    boolean grew = false;
    if (pair.cols() > 0) {
      Pencil growth = new Pencil(after, before, pair.floor, Pencil.search(after, factor));
      Pencil shrinkage =
          new Pencil(before, after, pair.floor, Pencil.search(before, Pencil.factor(after)));
      grew = growth.value > shrinkage.value;
      stretch = grew ? stretch(growth, shrinkage, true) : stretch(shrinkage, growth, false);
    }
    List<String> added =
        current.projection().map(Projection::added).orElseGet(() -> lacking(current, reference));
    List<String> removed =
        current.projection().map(Projection::removed).orElseGet(() -> lacking(reference, current));
    boolean implicit =
        current
            .projection()
            .map(Projection::implicit)
            .orElse(reference.columns().implicit() && current.columns().implicit());
    this.measures =
        new Measures(
            stretch,
            grew,
            shift(before, factor),
            reference.rows(),
            current.rows(),
            pair.cols(),
            span.map(model -> model.vectors.length).orElse(0),
            added,
            removed,
            Stream.concat(
                    implicit
                        ? Stream.empty()
                        : Warnings.ofColumns(added, removed, span.isPresent()),
                    span.isPresent() ? Stream.empty() : Warnings.ofRanges(pair))
                .toList());
  }

  /** Why columns can't be compared with the reference's, as what follows the input's name. */
  public static Optional<String> whyNot(Columns reference, Columns current) {
    if (!reference.canMatch(current)) {
      return Optional.of(
          "has %s columns and the reference has %s, and there are no names to match them by."
              .formatted(current.count(), reference.count()));
    }
    return reference.with(current).count() == 0
        ? Optional.of("has none of the reference's columns.")
        : Optional.empty();
  }

  /**
   * The columns of one that the other lacks. Of implicit ones, a set has those that hold an entry.
   */
  private static List<String> lacking(Summary one, Summary other) {
    int[] places = one.columns().placesIn(other.columns());
    boolean implicit = one.columns().implicit() && other.columns().implicit();
    return IntStream.range(0, places.length)
        .filter(
            col ->
                implicit
                    ? one.moments().isUsed(col)
                        && (places[col] < 0 || !other.moments().isUsed(places[col]))
                    : places[col] < 0)
        .limit(MOST_LISTED)
        .mapToObj(one.columns()::nameOf)
        .toList();
  }

  private double margin() {
    return Math.max(Rounding.UNIT, Math.min(USUAL_MARGIN, tolerance));
  }

  private Measure stretch(Pencil worst, Pencil other, boolean grew) {
    double upper = worst.upper(margin(), 0);
    Bracket found =
        Bracket.ofSquares(
            worst.lower(),
            Math.max(1, worst.value),
            Math.max(upper, other.upper(margin(), upper)),
            true);
    Bracket bracket = new Bracket(Math.max(1, found.lower()), found.norm(), found.upper(), true);
    Blame blame = new Blame(pair, span, worst.direction, worst.image());
    directions.add(worst.direction);
    return new Measure(
        bracket,
        noise.stretch,
        noise.stretchLimit(worst.direction, grew),
        blame.columns(),
        blame.ofStretch(bracket.norm(), grew));
  }

  /**
   * δᵀA⁻¹δ is the largest value of the pencil (δδᵀ, A). An error η in δ changes its root by at most
   * ‖F^−½η‖.
   */
  private Measure shift(Spread before, Cholesky factor) {
    double[] move = Vectors.of(pair.cols(), pair::move);
    double error = byFloor(col -> pair.reference.means().gapError(pair.current.means(), col));
    double most = byFloor(col -> move[col]);
    if (most < NO_SHIFT) {
      return new Measure(
          new Bracket(0, 0, most + error, true),
          noise.shift,
          noise.shiftLimit(),
          List.of(),
          "No mean has moved");
    }
    Pencil pencil =
        new Pencil(
            Spread.ofOuter(move),
            before,
            pair.floor,
            factor.solve(Kernels.best(), factor.solveTransposed(move)));
    Bracket own = Bracket.ofSquares(pencil.lower(), pencil.value, pencil.upper(margin(), 0), true);
    Blame blame = new Blame(pair, span, pencil.direction, pencil.image());
    directions.add(pencil.direction);
    return new Measure(
        new Bracket(
            Math.max(0, Math.nextDown(own.lower() - error)),
            own.norm(),
            Math.nextUp(own.upper() + error),
            true),
        noise.shift,
        noise.shiftLimit(),
        blame.columns(),
        blame.ofShift());
  }

  private double byFloor(IntToDoubleFunction entry) {
    return 1.01
        * Vectors.norm(
            Vectors.of(pair.cols(), col -> entry.applyAsDouble(col) / Math.sqrt(pair.floor[col])));
  }

  /**
   * Empty ones for a set with those columns: along the stretch's direction, and then the shift's,
   * as far as there are any.
   */
  public List<Histogram> histograms(Columns own) {
    return directions.stream().map(direction -> new Histogram(pair, direction, own)).toList();
  }

  /** What a reader should know beside the warnings. */
  public List<Text> notices() {
    List<Text> notices = new ArrayList<>();
    span.ifPresent(
        model ->
            notices.add(
                Text.plain(
                    "The rows were compared in the span of %s top vectors, with the length of what those leave as one more column. The bounds are about those numbers, and a change that they hardly see goes unnoticed."
                        .formatted(model.vectors.length))));
    if (byPosition) {
      notices.add(
          Text.plain("Only one of the two names its columns, so they were matched by position."));
    }
    noise.notice().ifPresent(notices::add);
    Bracket shift = measures.shift().bracket();
    if (!measures.stretch().bracket().within(tolerance)
        || shift.upper() - shift.lower() > tolerance * Math.max(1, shift.lower())) {
      notices.add(Text.of("The bounds miss {tol}, but are as narrow as rounding allows."));
    }
    return notices;
  }
}
