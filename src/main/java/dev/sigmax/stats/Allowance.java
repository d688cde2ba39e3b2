package dev.sigmax.stats;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.io.Serializable;

/**
 * Two bounds on the error Δ of a symmetric matrix: |xᵀΔx| is at most (Σ√eⱼ·|xⱼ|)², and at most
 * Σdⱼxⱼ². Both add up as errors do, and follow a scaling of the columns.
 */
public final class Allowance implements Serializable {
  private static final long serialVersionUID = 1;

  /** Covers the rounding of the bounds' own sums. */
  private static final double SLACK = 1.01;

  private final double[] outer;
  private final double[] diagonal;

  Allowance(int cols) {
    this(new double[cols], new double[cols]);
  }

  private Allowance(double[] outer, double[] diagonal) {
    this.outer = outer;
    this.diagonal = diagonal;
  }

  /**
   * For a sum of terms that each couple at most that many columns. Then d = coupled·e, by Cauchy
   * and Schwarz.
   */
  void add(int col, double amount, int coupled) {
    outer[col] += amount;
    diagonal[col] += amount * coupled;
  }

  void merge(Allowance other) {
    Vectors.addScaled(1, other.outer, outer);
    Vectors.addScaled(1, other.diagonal, diagonal);
  }

  void weigh(int col, double weight) {
    outer[col] *= weight * weight;
    diagonal[col] *= weight * weight;
  }

  Allowance select(int[] places) {
    return new Allowance(Vectors.select(outer, places, 0), Vectors.select(diagonal, places, 0));
  }

  /** At least |Δⱼⱼ|. */
  public double ofEntry(int col) {
    return SLACK * outer[col];
  }

  /** dⱼ. */
  public double diagonal(int col) {
    return SLACK * diagonal[col];
  }

  /** At least ‖WΔW‖₂, for the diagonal W of the weights. */
  public double norm(double[] weights) {
    double sum = 0;
    double most = 0;
    for (int col = 0; col < weights.length; col++) {
      sum += outer[col] * weights[col] * weights[col];
      most = Math.max(most, diagonal[col] * weights[col] * weights[col]);
    }
    return SLACK * Math.min(sum, most);
  }

  void serialize(Fields fields) throws IOException {
    fields.fill("outer", outer);
    fields.fill("diagonal", diagonal);
  }
}
