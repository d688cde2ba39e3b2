package dev.sigmax.drift;

import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.gram.Cholesky;
import dev.sigmax.kernel.gram.Triangle;
import dev.sigmax.krylov.Factorization;
import dev.sigmax.krylov.RandomVectors;
import dev.sigmax.krylov.SymmetricEigen;
import dev.sigmax.operator.Rounding;
import java.util.stream.IntStream;

/**
 * The largest value of xᵀBx/xᵀAx. A Rayleigh quotient bounds it from below, and a Cholesky
 * factorisation of tA − B from above.
 */
final class Pencil {
  private static final int STEPS_FOR_A_LOOK = 12;
  private static final int MOST_LOOKS = 200;
  private static final int CAPACITY = 96;
  private static final int KEPT = 24;

  /** The value's own error is about the square of this. */
  private static final double RESIDUAL = 1e-7;

  private static final double WIDEST_MARGIN = 1e3;

  private final Spread above;
  private final Spread below;

  /** A's least diagonal part: A − F has no negative eigenvalue. */
  private final double[] floor;

  /** Where the value is attained, scaled so that xᵀAx is 1. */
  final double[] direction;

  final double value;

  /** With a direction that is known. */
  Pencil(Spread above, Spread below, double[] floor, double[] direction) {
    this.above = above;
    this.below = below;
    this.floor = floor;
    this.direction = Vectors.times(1 / Math.sqrt(below.at(direction)), direction);
    this.value = above.at(this.direction) / below.at(this.direction);
  }

  /** Of A, raised by enough that it has one. No bound rests on it. */
  static Cholesky factor(Spread spread) {
    Triangle negated = new Triangle(spread.slack().length);
    negated.addScaled(-1, spread.matrix());
    negated.addDiagonal(-2, spread.slack());
    return Cholesky.of(Kernels.best(), 0, negated).orElseThrow();
  }

  /** By Lanczos on U⁻ᵀBU⁻¹, where A = UᵀU. */
  static double[] search(Spread above, Cholesky below) {
    int n = above.slack().length;
    RandomVectors random = new RandomVectors(1, 0, n);
    Factorization krylov =
        new Factorization(
            Factorization.Reorthogonalization.FULL, new double[][] {random.next()}, random);
    for (int look = 1; ; look++) {
      for (int step = 0; step < STEPS_FOR_A_LOOK && krylov.size() < n; step++) {
        double[] x = below.solve(Kernels.best(), krylov.residualBlock()[0]);
        krylov.expand(new double[][] {below.solveTransposed(above.times(x))});
      }
      boolean full = krylov.size() >= CAPACITY;
      SymmetricEigen ritz = krylov.ritz(full ? KEPT : 1);
      if (krylov.size() == n
          || look == MOST_LOOKS
          || Vectors.norm(krylov.residuals(ritz, 1)[0]) <= RESIDUAL * ritz.values()[0]) {
        krylov.shrink(ritz, 1);
        return below.solve(Kernels.best(), krylov.basis().range(0, 1)[0]);
      }
      if (full) {
        krylov.shrink(ritz, KEPT);
      }
    }
  }

  double lower() {
    return Math.max(0, above.at(direction) - above.slackAt(direction))
        / (below.at(direction) + below.slackAt(direction))
        * (1 - Rounding.gamma(8));
  }

  /**
   * The first bound that can be proved, from that much above the value on. One below the least
   * would be of no use.
   */
  double upper(double leastMargin, double least) {
    if (least > value * (1 + leastMargin) && proves(least)) {
      return least;
    }
    double slack = below.slackAt(direction) + above.slackAt(direction) / value;
    for (double margin = Math.max(leastMargin, 2 * slack); margin < WIDEST_MARGIN; margin *= 8) {
      double t = value * (1 + margin);
      if (proves(t)) {
        return t;
      }
    }
    // The trace of F⁻¹B.
    return 1.01
        * IntStream.range(0, floor.length)
            .mapToDouble(col -> (above.matrix().get(col, col) + above.slack()[col]) / floor[col])
            .sum();
  }

  private boolean proves(double t) {
    Triangle negated = above.matrix().copy();
    negated.addScaled(-t, below.matrix());
    negated.addDiagonal(1, above.slack());
    negated.addDiagonal(t, below.slack());
    return Cholesky.succeeds(Kernels.best(), 0, negated);
  }

  /**
   * Bx. Its products with x's own entries sum to the value, and so share it out among the columns.
   */
  double[] image() {
    return above.times(direction);
  }
}
