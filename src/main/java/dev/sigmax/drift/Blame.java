package dev.sigmax.drift;

import dev.sigmax.kernel.Basis;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.model.Model;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Shares a measure out among the input's columns, and says in words what those have done. */
final class Blame {
  static final String RESIDUAL = "the residual";

  private static final int MOST_LISTED = 10;
  private static final int MOST_NAMED = 3;
  private static final double LEAST_WEIGHT = 0.005;

  /** A column with this share is named alone. */
  private static final double SOLE = 0.6;

  /** Where the named ones have less together, they only lead many others. */
  private static final double FEW = 0.4;

  private final Pair pair;
  private final Optional<Model> span;
  private final double[] weights;

  /** The places of the largest weights, the largest first. */
  private final int[] worst;

  /** Column j's part in xᵀBx is xⱼ(Bx)ⱼ, whatever its unit is. */
  Blame(Pair pair, Optional<Model> span, double[] direction, double[] image) {
    this.pair = pair;
    this.span = span;
    double[] parts =
        span.map(model -> inColumns(model, direction, image))
            .orElseGet(() -> Vectors.of(direction.length, col -> direction[col] * image[col]));
    double total = DoubleStream.of(parts).filter(part -> part > 0).sum();
    this.weights = Vectors.of(parts.length, col -> parts[col] > 0 ? parts[col] / total : 0);
    double least = Math.min(LEAST_WEIGHT, Vectors.maxAbs(weights) / 2);
    this.worst =
        IntStream.range(0, weights.length)
            .filter(col -> weights[col] > least)
            .boxed()
            .sorted(Comparator.comparingDouble(col -> -weights[col]))
            .limit(MOST_LISTED)
            .mapToInt(col -> col)
            .toArray();
  }

  /** Both vectors go back through the span's own. The residual's part comes last. */
  private double[] inColumns(Model model, double[] direction, double[] image) {
    int count = model.vectors.length;
    double[][] scores = new double[2][count];
    double residual = 0;
    for (int col = 0; col < direction.length; col++) {
      double unit = pair.reference.unit(col) / pair.reference.unit(0);
      if (pair.placeOf(col) < count) {
        scores[0][pair.placeOf(col)] = direction[col] / unit;
        scores[1][pair.placeOf(col)] = image[col] * unit;
      } else {
        residual = direction[col] * image[col];
      }
    }
    double[][] whole = Basis.combinations(model.vectors, scores);
    double[] parts =
        Arrays.copyOf(
            Vectors.of(whole[0].length, place -> whole[0][place] * whole[1][place]),
            whole[0].length + 1);
    parts[parts.length - 1] = residual;
    return parts;
  }

  private String nameOf(int place) {
    return span.map(
            model ->
                place == model.kept.count()
                    ? RESIDUAL
                    : Span.columnsOf(model).nameOf(model.kept.columnAt(place)))
        .orElseGet(() -> pair.nameOf(place));
  }

  List<Measure.Culprit> columns() {
    return IntStream.of(worst)
        .mapToObj(place -> new Measure.Culprit(nameOf(place), weights[place]))
        .toList();
  }

  private String leader() {
    return printable(nameOf(worst[0]));
  }

  /** An id alone would read as a figure. */
  static String printable(String name) {
    return (name.matches("[-0-9.]*") ? "column " : "") + name.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }

  private String leaders() {
    List<String> names =
        IntStream.of(worst)
            .limit(MOST_NAMED)
            .filter(place -> weights[place] > weights[worst[0]] / 10)
            .mapToObj(place -> printable(nameOf(place)))
            .toList();
    return names.size() == 1
        ? names.get(0)
        : String.join(", ", names.subList(0, names.size() - 1))
            + " and "
            + names.get(names.size() - 1);
  }

  private boolean isWidespread() {
    return IntStream.of(worst).limit(MOST_NAMED).mapToDouble(place -> weights[place]).sum() < FEW;
  }

  String ofStretch(double stretch, boolean grew) {
    if (worst.length == 0) {
      return "Nothing varies";
    }
    String change = "The spread has " + (grew ? "grown" : "shrunk");
    if (isWidespread()) {
      return change + " along a direction of many columns, led by " + leaders();
    }
    if (span.isPresent()) {
      return change + " along a direction that is mostly " + leaders();
    }
    double before = Pair.variance(worst[0], pair.reference);
    double after = Pair.variance(worst[0], pair.current);
    if (before == 0 || after == 0) {
      return leader()
          + (before == after
              ? " has another constant value"
              : after == 0 ? " has stopped varying" : " has started to vary");
    }
    double factor = Math.sqrt(after / before);
    // A column whose own deviation explains half of the stretch, on a logarithmic scale.
    if (Math.pow(factor, grew ? 2 : -2) >= stretch) {
      return leader()
          + " varies "
          + (grew
              ? figure(factor) + " times as much as it did"
              : figure(1 / factor) + " times less than it did");
    }
    if (weights[worst[0]] >= SOLE) {
      return leader()
          + (grew
              ? " no longer moves with the other columns as it did"
              : " now follows the other columns more closely");
    }
    return leaders()
        + (grew ? " no longer move together as they did" : " now move together more closely");
  }

  String ofShift() {
    if (worst.length == 0) {
      return "No mean has moved";
    }
    if (span.isPresent() || weights[worst[0]] < SOLE) {
      return "The mean has moved"
          + (isWidespread() ? " in many columns, led by " : ", mostly in ")
          + leaders();
    }
    double deviation = Math.sqrt(Pair.variance(worst[0], pair.reference));
    double move = pair.move(worst[0]);
    boolean stuck = deviation > 0 && Pair.variance(worst[0], pair.current) == 0;
    return leader()
        + (stuck ? " is stuck, and has moved " : " has moved ")
        + (move > 0 ? "up" : "down")
        + (deviation == 0
            ? " from its constant value"
            : " by " + figure(Math.abs(move) / deviation) + " deviations");
  }

  /** With two digits. */
  static String figure(double value) {
    return value < 100
        ? String.format(Locale.ROOT, "%.2g", Math.min(value, 99))
        : value < 1e9
            ? String.format(Locale.ROOT, "%,.0f", new BigDecimal(value, new MathContext(2)))
            : "over a billion";
  }
}
