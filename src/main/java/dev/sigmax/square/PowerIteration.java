package dev.sigmax.square;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * Bounds on the spectral radius ρ of a matrix without negative entries, by Collatz and Wielandt: ρ
 * ≤ max (Ax)ᵢ/xᵢ for any x > 0, and ρ ≥ min (Az)ᵢ/zᵢ over the zᵢ > 0 for any z ≥ 0.
 *
 * <p>Both vectors are multiplied by A, and if need be by A plus a shift, which ends any period. In
 * a reducible matrix some ratios stay below ρ, so z leaves out nodes. At first it is 1 on the nodes
 * that may lead to a cycle, until those are known. Whenever its bound then stalls, it starts again
 * from x on the nodes with the highest ratios.
 */
final class PowerIteration implements Fields.State {
  /** Keeps x positive. The largest entry is 1. */
  private static final double FLOOR = 1e-150;

  /** Smaller entries of z are dropped. */
  private static final double LEAST = 1e-200;

  /** Far more than underflow can take from a product's entry, or add to it. */
  static final double UNDERFLOW = 1e-290;

  /**
   * As a share of ρ. It slows the iteration, so it begins only after some steps, once a step leaves
   * this much of the residual.
   */
  private static final double SHIFT = 0.25;

  private static final int FIRST_STEPS = 4;
  private static final double SLOW = 0.7;

  /** A rise by less than this share of the bracket is a stall. */
  private static final double STALL = 0.01;

  private final GramOperator.Products products;

  /** Of a ratio, relative. */
  private final double rounding;

  /** Whether a product with ones is 0 only where it should be. */
  private final BooleanSupplier keepsPattern;

  private double[] x;
  private double[] z;
  private boolean trimming = true;
  private boolean shifting;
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
      BooleanSupplier keepsPattern,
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
    double most = greatestRatio(x, images[0]);
    double own = leastRatio(z, images[1]);
    iterations++;
    upper = Math.min(upper, most * (1 + rounding));
    lower = Math.max(lower, Math.max(own, leastRatio(x, images[0])) * (1 - rounding));
    if (trimming && Vectors.maxAbs(images[1]) == 0 && keepsPattern.getAsBoolean()) {
      // No node leads to a cycle, and Az = 0.
      upper = 0;
      vector = z;
      residual = 0;
      return;
    }
    double before = residual;
    residual = Double.POSITIVE_INFINITY;
    consider(x, images[0]);
    consider(z, images[1]);
    shifting |= iterations > FIRST_STEPS && (residual > SLOW * before || stalls > 0);
    double shift =
        !shifting
            ? 0
            : SHIFT
                * Math.max(lower, Math.min(upper, Vectors.sumAbs(images[0]) / Vectors.sumAbs(x)));
    boolean restarts = !trimming && hasStalled(own);
    double[] image = restarts ? images[0].clone() : images[0];
    Vectors.addScaled(shift, x, images[0]);
    double[] next = levelled(images[0], FLOOR);
    z =
        trimming
            ? trimmed(images[1], next)
            : restarts ? restart(image, most, next) : advanced(images[1], shift);
    x = next;
  }

  /** Products take the place of most divisions. */
  private static double leastRatio(double[] v, double[] image) {
    double ratio = Double.MAX_VALUE;
    for (int node = 0; node < v.length; node++) {
      if (image[node] - UNDERFLOW < ratio * v[node] && v[node] > 0) {
        ratio = Math.min(ratio, (image[node] - UNDERFLOW) / v[node]);
      }
    }
    return ratio == Double.MAX_VALUE ? 0 : ratio;
  }

  private static double greatestRatio(double[] v, double[] image) {
    double ratio = 0;
    for (int node = 0; node < v.length; node++) {
      if (image[node] + UNDERFLOW > ratio * v[node]) {
        ratio = Math.max(ratio, (image[node] + UNDERFLOW) / v[node]);
      }
    }
    return ratio;
  }

  private void consider(double[] v, double[] image) {
    double squares = Vectors.dot(v, v);
    double quotient = Math.max(lower, Math.min(upper, Vectors.dot(v, image) / squares));
    double own =
        Math.min(
            Double.MAX_VALUE,
            distance(image, 1 / Math.max(UNDERFLOW, quotient), v) / Math.sqrt(squares));
    if (own <= residual) {
      vector = v;
      value = quotient;
      residual = own;
    }
  }

  /** ‖factor·image − v‖, with no vector made. */
  private static double distance(double[] image, double factor, double[] v) {
    double squares = 0;
    for (int node = 0; node < v.length; node++) {
      double apart = factor * image[node] - v[node];
      squares += apart * apart;
    }
    return Math.sqrt(squares);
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
    shifting = fields.of("shifting", shifting);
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
