package dev.sigmax.square;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.util.Arrays;

/**
 * Bounds on the spectral radius ρ of a matrix without negative entries, by Collatz and Wielandt: ρ
 * ≤ max (Ax)ᵢ/xᵢ for any x > 0, and ρ ≥ min (Az)ᵢ/zᵢ over the zᵢ > 0 for any z ≥ 0.
 *
 * <p>Both vectors are multiplied by A plus a shift, which ends any period. In a reducible matrix
 * some ratios stay below ρ, so z leaves out nodes. At first it is 1 on the nodes that may lead to a
 * cycle, until those are known. Whenever its bound then stalls, it starts again from x on the nodes
 * with the highest ratios.
 */
final class PowerIteration implements Fields.State {
  /** Keeps x positive. The largest entry is 1. */
  private static final double FLOOR = 1e-150;

  /** Smaller entries of z are dropped. */
  private static final double LEAST = 1e-200;

  /** Far more than underflow can take from a product's entry, or add to it. */
  static final double UNDERFLOW = 1e-290;

  private static final double SHIFT = 0.25;

  /** A rise by less than this share of the bracket is a stall. */
  private static final double STALL = 0.01;

  private final GramOperator.Products products;

  /** Of a ratio, relative. */
  private final double rounding;

  /** Whether a product with ones is 0 only where it should be. */
  private final boolean keepsPattern;

  private double[] x;
  private double[] z;
  private boolean trimming = true;
  private double lower;
  private double upper;
  private double value;

  /**
   * The least ratio of z, the lower bound when z last started, and the stalled steps that it has
   * had and may have.
   */
  private double least;

  private double restartedAt;
  private int stalls;
  private int patience = 2;

  int iterations;

  /** The better of the last two vectors, and ‖Av − ρv‖/ρ‖v‖ for it. */
  double[] vector;

  double residual = 1;

  PowerIteration(
      int size,
      GramOperator.Products products,
      double rounding,
      boolean keepsPattern,
      double ceiling) {
    this.products = products;
    this.rounding = rounding;
    this.keepsPattern = keepsPattern;
    this.x = Vectors.ones(size);
    this.z = x;
    this.vector = x;
    this.upper = ceiling;
  }

  Bracket bracket() {
    return new Bracket(lower, Math.max(lower, Math.min(upper, value)), upper, true);
  }

  /** Whether the bounds meet the tolerance, or are as narrow as rounding allows. */
  boolean hasClosed(double tolerance) {
    return bracket().within(Math.max(tolerance, 4 * rounding));
  }

  void step() {
    double[][] images = products.times(x, z);
    double most = 0;
    for (int node = 0; node < x.length; node++) {
      most = Math.max(most, (images[0][node] + UNDERFLOW) / x[node]);
    }
    double own = leastRatio(z, images[1]);
    iterations++;
    upper = Math.min(upper, most * (1 + rounding));
    lower = Math.max(lower, Math.max(own, leastRatio(x, images[0])) * (1 - rounding));
    if (trimming && keepsPattern && Vectors.maxAbs(images[1]) == 0) {
      // No node leads to a cycle, and Az = 0.
      upper = 0;
      vector = z;
      residual = 0;
      return;
    }
    residual = Double.POSITIVE_INFINITY;
    consider(x, images[0]);
    consider(z, images[1]);
    double shift =
        SHIFT * Math.max(lower, Math.min(upper, Vectors.sumAbs(images[0]) / Vectors.sumAbs(x)));
    double[] next = levelled(Vectors.combine(1, images[0], shift, x), FLOOR);
    z =
        trimming
            ? trimmed(images[1], next)
            : hasStalled(own) ? restart(images[0], most, next) : advanced(images[1], shift);
    x = next;
  }

  private static double leastRatio(double[] v, double[] image) {
    double ratio = Double.POSITIVE_INFINITY;
    for (int node = 0; node < v.length; node++) {
      if (v[node] > 0) {
        ratio = Math.min(ratio, (image[node] - UNDERFLOW) / v[node]);
      }
    }
    return ratio == Double.POSITIVE_INFINITY ? 0 : ratio;
  }

  private void consider(double[] v, double[] image) {
    double squares = Vectors.dot(v, v);
    double quotient = Math.max(lower, Math.min(upper, Vectors.dot(v, image) / squares));
    double own =
        Math.min(
            Double.MAX_VALUE,
            Vectors.norm(Vectors.combine(1, image, -quotient, v))
                / Math.max(UNDERFLOW, quotient * Math.sqrt(squares)));
    if (own <= residual) {
      vector = v;
      value = quotient;
      residual = own;
    }
  }

  /** In place, with 1 for the largest entry. */
  private static double[] levelled(double[] v, double floor) {
    double factor = 1 / Math.max(UNDERFLOW, Vectors.maxAbs(v));
    for (int node = 0; node < v.length; node++) {
      double entry = v[node] * factor + floor;
      v[node] = entry < LEAST ? 0 : entry;
    }
    return v;
  }

  private double[] trimmed(double[] image, double[] next) {
    double[] left = Vectors.of(image.length, node -> Math.signum(image[node]));
    trimming = !Arrays.equals(left, z);
    return trimming ? left : levelled(Vectors.of(left.length, node -> left[node] * next[node]), 0);
  }

  private double[] advanced(double[] image, double shift) {
    for (int node = 0; node < image.length; node++) {
      image[node] += image[node] > 0 ? shift * z[node] : 0;
    }
    return levelled(image, 0);
  }

  private boolean hasStalled(double own) {
    stalls = own - least > STALL * (upper - own) ? 0 : stalls + 1;
    least = own;
    return stalls >= patience && upper - own > 4 * rounding * upper;
  }

  /** A start that has gained little was given too little time. */
  private double[] restart(double[] image, double most, double[] next) {
    patience *= lower - restartedAt < (upper - restartedAt) / 4 ? 2 : 1;
    restartedAt = lower;
    stalls = 0;
    least = 0;
    double threshold = (lower + most) / 2 * (1 - rounding);
    return levelled(
        Vectors.of(x.length, node -> image[node] >= threshold * x[node] ? next[node] : 0), 0);
  }

  @Override
  public void serialize(Fields fields) throws IOException {
    iterations = fields.of("iterations", iterations);
    x = fields.vector("upper_vector", x);
    z = fields.vector("lower_vector", z);
    vector = fields.vector("best_vector", vector);
    trimming = fields.of("trimming", trimming);
    lower = fields.of("lower", lower);
    upper = fields.of("upper", upper);
    value = fields.of("value", value);
    residual = fields.of("residual", residual);
    least = fields.of("least_ratio", least);
    restartedAt = fields.of("restarted_at", restartedAt);
    stalls = fields.of("stalls", stalls);
    patience = fields.of("patience", patience);
  }
}
