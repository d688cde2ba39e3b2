package dev.sigmax.model;

import dev.sigmax.kernel.Basis;
import dev.sigmax.kernel.Shipment;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.KeptColumns;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a model that does the arithmetic, as it travels to the tasks. Threads may share it.
 */
public final class Scorer implements Serializable {
  private static final long serialVersionUID = 1;

  private final KeptColumns kept;
  final Preparation preparation;
  final Centring centring;

  /** Orthonormal, and one for each score. */
  private final Shipment axes;

  final double[] deviations;

  /** Numbers are multiplied by it before they are squared. */
  final double unit;

  private transient volatile @Nullable SparseLoadings sparse;

  Scorer(Model model) {
    int parts = model.fit.complex() ? 2 : 1;
    this.kept = model.kept;
    this.preparation = model.preparation;
    this.centring = model.centring;
    this.axes =
        new Shipment(
            Stream.of(model.vectors)
                .flatMap(v -> parts == 1 ? Stream.of(v) : partsOf(v))
                .toArray(double[][]::new));
    this.deviations =
        IntStream.range(0, parts * model.vectors.length)
            .mapToDouble(score -> model.fit.deviation(score / parts))
            .toArray();
    int exponent = model.fit.values()[0] == 0 ? 0 : Math.getExponent(model.fit.values()[0]);
    this.unit = Math.abs(exponent) < 100 ? 1 : Math.scalb(1.0, -exponent);
  }

  /** (a + bi)(x + yi) = ax − by + (ay + bx)i. */
  private static Stream<double[]> partsOf(double[] v) {
    return Stream.of(
        IntStream.range(0, v.length).mapToDouble(at -> at % 2 == 0 ? v[at] : -v[at]).toArray(),
        IntStream.range(0, v.length).mapToDouble(at -> v[at ^ 1]).toArray());
  }

  public KeptColumns kept() {
    return kept;
  }

  double[][] axes() {
    return axes.vectors();
  }

  SparseLoadings sparse() {
    SparseLoadings made = sparse;
    return made != null ? made : makeSparse();
  }

  private synchronized SparseLoadings makeSparse() {
    SparseLoadings made = sparse;
    made = made == null ? new SparseLoadings(axes(), centring, unit) : made;
    sparse = made;
    return made;
  }

  /** The rows are as their input has them, with NaN for a missing cell. */
  public Scored score(Block block, ColumnMatch match, boolean whiten) {
    return new BlockScoring(this, block, match, whiten).run();
  }

  /**
   * The kept columns of the row within the vectors' span that has these scores, with its means and
   * scales put back.
   */
  public double[] restore(double[] scores, boolean whitened) {
    double[] weights = new double[scores.length];
    Arrays.setAll(weights, j -> whitened ? scores[j] * deviations[j] : scores[j]);
    double[] row = Basis.combinations(axes(), new double[][] {weights})[0];
    Arrays.setAll(
        row, place -> centring.undo(place, row[place]) * preparation.divisor(kept.columnAt(place)));
    return row;
  }

  /** What a unit of a kept column adds to each score. */
  public double[] loadings(int place) {
    return Stream.of(axes()).mapToDouble(axis -> axis[place]).toArray();
  }

  /** The scores of a row. */
  public int width() {
    return deviations.length;
  }
}
