package dev.sigmax;

import dev.sigmax.engine.AnyFiles;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.Blocks;
import dev.sigmax.model.ColumnMatch;
import dev.sigmax.model.Model;
import dev.sigmax.model.ModelFormat;
import dev.sigmax.model.Scored;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A fit of the top singular values that can be stored, and applied to new rows as the fit treated
 * its own. It needs no Spark, not even its jars; {@link Scoring} applies it to Datasets. It never
 * changes, so threads may share it.
 *
 * <pre>{@code
 * SpectralNorm.of(dataFrame, "features").center(true).top(20).model().save("pca.model");
 * double[] scores = SvdModel.load("pca.model").scores(row);
 * }</pre>
 *
 * <p>A row has a number for each of {@link #cols}, in the order of {@link #columnNames}, and NaN
 * for a missing cell. A complex row has each entry's real and imaginary part in turn. A faulty row
 * is an {@link IllegalArgumentException}.
 */
public final class SvdModel implements Serializable {
  private static final long serialVersionUID = 1;

  final Model model;

  SvdModel(Model model) {
    this.model = model;
  }

  /**
   * From a file on any Hadoop file system, with the active Spark session's settings if there is
   * one. Without Spark's jars it is a local path.
   *
   * @throws InputRefusedException if the file is no model, is damaged, or is of a later release
   */
  public static SvdModel load(String path) {
    return new SvdModel(JavaWording.refusing(List.of(path), () -> AnyFiles.load(path)));
  }

  /**
   * Writes one file, to such a path. What was there stays until the new one is whole.
   *
   * @throws InputRefusedException if it can't be written
   */
  public void save(String path) {
    JavaWording.refusing(
        List.of(path),
        () -> {
          AnyFiles.save(model, path);
          return path;
        });
  }

  /**
   * From the bytes of such a file.
   *
   * @throws InputRefusedException as {@link #load} does
   */
  public static SvdModel fromBytes(byte[] bytes) {
    return new SvdModel(
        JavaWording.refusing(List.of(), () -> ModelFormat.read("the array", bytes)));
  }

  /** What {@link #save} would write. */
  public byte[] toBytes() {
    return ModelFormat.bytes(model);
  }

  /** The number of values and vectors. */
  public int count() {
    return model.vectors.length;
  }

  /** Of the matrix that it was fitted to. */
  public long rows() {
    return model.fit.rows();
  }

  /** Of that matrix, the empty ones included. */
  public int cols() {
    return model.cols();
  }

  /** A name or an id for each column, or none. */
  public List<String> columnNames() {
    return Collections.unmodifiableList(model.labels.columns());
  }

  /** The singular values, the largest first. */
  public double[] values() {
    return model.fit.values().clone();
  }

  /** As {@link SvdResult#lower} gives them. */
  public double[] lower() {
    return model.fit.lower().clone();
  }

  /** As {@link SvdResult#upper} gives them. */
  public double[] upper() {
    return model.fit.upper().clone();
  }

  /** As {@link SvdResult#shares} gives them. */
  public double[] shares() {
    return model.fit.shares().clone();
  }

  /** The chance that an upper bound is too low; 0 if they are proved. */
  public double failureProbability() {
    return model.fit.failureProbability();
  }

  /** A right singular vector, from 0. */
  public double[] vector(int which) {
    return model.kept.widen(model.vectors[which]);
  }

  /**
   * What is subtracted from each column; zeros if nothing is. Where rows are normalised, that is
   * done first.
   */
  public double[] mean() {
    return model.kept.widen(model.means());
  }

  /** What each column is then divided by; ones if it is not. */
  public double[] scale() {
    return DoubleStream.of(model.kept.widen(model.scales()))
        .map(scale -> scale == 0 ? 1 : scale)
        .toArray();
  }

  /**
   * The centred and scaled row's products with the vectors. All are NaN for a row that {@link
   * Missing#DROP_ROW} leaves out.
   */
  public double[] scores(double[] row) {
    return scoresOf(score(row, false));
  }

  /**
   * Each score over its standard deviation in the fit, σ/√(m − 1); 0 for a value that can't be told
   * from 0.
   */
  public double[] whitenedScores(double[] row) {
    return scoresOf(score(row, true));
  }

  /** The length of what the vectors leave of the centred and scaled row. */
  public double residual(double[] row) {
    Scored scored = score(row, false);
    return scored.dropped > 0 ? Double.NaN : scored.residual(0);
  }

  /** Hotelling's T², which is the sum of the squared whitened scores. */
  public double t2(double[] row) {
    Scored scored = score(row, true);
    return scored.dropped > 0 ? Double.NaN : scored.t2(0);
  }

  /**
   * The way back from {@link #scores}: the nearest row that the vectors can make, in the input's
   * units.
   */
  public double[] restore(double[] scores) {
    JavaWording.require(
        scores.length == model.scorer().width(),
        "There must be " + model.scorer().width() + " scores.");
    return model.kept.widen(model.scorer().restore(scores, false));
  }

  private double[] scoresOf(Scored scored) {
    double[] scores = scored.scores(0);
    return scores != null
        ? scores
        : DoubleStream.generate(() -> Double.NaN).limit(model.scorer().width()).toArray();
  }

  private Scored score(double[] row, boolean whiten) {
    JavaWording.require(
        row.length == model.kept.total, "The row must have " + model.kept.total + " numbers.");
    JavaWording.require(
        !whiten || rows() > 0, "This model was saved without its number of rows. Fit it again.");
    Block block = Blocks.ofRows(row, 1, row.length);
    JavaWording.require(
        Double.isFinite(block.maxAbs())
            || DoubleStream.of(row)
                .noneMatch(
                    cell ->
                        Double.isInfinite(cell)
                            || (Double.isNaN(cell) && model.preparation.missing == Missing.ERROR)),
        "The row must be finite. For NaN to be a missing cell, fit the model with missing().");
    Scored scored = model.scorer().score(block, ColumnMatch.SAME, whiten);
    JavaWording.require(
        scored.negative == 0, "A row that is normalised by degree can't have a negative entry.");
    return scored;
  }
}
