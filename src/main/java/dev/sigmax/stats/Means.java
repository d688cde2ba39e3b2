package dev.sigmax.stats;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.operator.Rounding;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.io.Serializable;

/**
 * Each column's mean, as the sum of a reference and a rest. Means are only ever subtracted part by
 * part, so nothing cancels, however large they are.
 */
public final class Means implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] references;
  private final double[] rests;

  /** The most that each is off. */
  private final double[] errors;

  Means(double[] references, double[] rests, double[] errors) {
    this.references = references;
    this.rests = rests;
    this.errors = errors;
  }

  static Means zero(int cols) {
    return new Means(new double[cols], new double[cols], new double[cols]);
  }

  public double reference(int col) {
    return references[col];
  }

  public double rest(int col) {
    return rests[col];
  }

  /** The other's mean less its own. */
  public double gapTo(Means other, int col) {
    return (other.references[col] - references[col]) + (other.rests[col] - rests[col]);
  }

  /** The most that this gap is off. */
  public double gapError(Means other, int col) {
    return 1.01 * (errors[col] + other.errors[col] + gapRounding(other, col));
  }

  private double gapRounding(Means other, int col) {
    return Rounding.gamma(6)
        * (Math.abs(other.references[col] - references[col])
            + Math.abs(other.rests[col] - rests[col]));
  }

  /** Moves that share of the way to the other's. */
  void approach(Means other, double share) {
    for (int col = 0; col < rests.length; col++) {
      double rest = rests[col] + share * gapTo(other, col);
      errors[col] =
          (1 - share) * errors[col]
              + share * (other.errors[col] + gapRounding(other, col))
              + Rounding.gamma(2) * Math.abs(rest);
      // Knuth's two-sum moves the reference along, and loses nothing.
      double sum = references[col] + rest;
      double taken = sum - references[col];
      rests[col] = (references[col] - (sum - taken)) + (rest - taken);
      references[col] = sum;
    }
  }

  void weigh(int col, double weight) {
    references[col] *= weight;
    rests[col] *= weight;
    errors[col] *= weight;
  }

  Means select(int[] places) {
    return new Means(
        Vectors.select(references, places, 0),
        Vectors.select(rests, places, 0),
        Vectors.select(errors, places, 0));
  }

  void serialize(Fields fields) throws IOException {
    fields.fill("references", references);
    fields.fill("rests", rests);
    fields.fill("errors", errors);
  }
}
