package dev.sigmax.bounds;

import dev.sigmax.kernel.Vectors;
import java.io.IOException;
import java.util.Arrays;

/** The coefficients of the Lanczos recurrence βₖπₖ(t) = (t − αₖ)πₖ₋₁(t) − βₖ₋₁πₖ₋₂(t). */
final class Tridiagonal {
  /** Beyond this a running product moves into a separate exponent, so that it cannot overflow. */
  private static final double RESCALE = 0x1p256;

  private double[] alphas = new double[64];
  private double[] betas = new double[64];
  private int size;

  void add(double alpha, double beta) {
    if (size == alphas.length) {
      alphas = Arrays.copyOf(alphas, 2 * size);
      betas = Arrays.copyOf(betas, 2 * size);
    }
    alphas[size] = alpha;
    betas[size++] = beta;
  }

  int size() {
    return size;
  }

  /**
   * The largest root of πₖ(t) = level, rounded up; or {@code high} if it lies beyond. For level 0
   * it is the largest Ritz value.
   */
  double largestRoot(double level, double low, double high) {
    double below = low;
    double above = high;
    for (double t = (below + above) / 2; below < t && t < above; t = (below + above) / 2) {
      if (isBeyondRoot(t, level)) {
        above = t;
      } else {
        below = t;
      }
    }
    return above;
  }

  /** T's unit eigenvector for its largest eigenvalue, by inverse iteration from just above it. */
  double[] topVector(double ritzValue) {
    double t = ritzValue * (1 + 0x1p-50) + 0x1p-50 * betas[0];
    double[] pivots = new double[size];
    for (int j = 0; j < size; j++) {
      pivots[j] = t - alphas[j] - (j == 0 ? 0 : betas[j - 1] * betas[j - 1] / pivots[j - 1]);
    }
    double[] z = new double[size];
    z[0] = 1;
    for (int round = 0; round < 3; round++) {
      for (int j = 1; j < size; j++) {
        z[j] += betas[j - 1] / pivots[j - 1] * z[j - 1];
      }
      for (int j = size - 1; j >= 0; j--) {
        z[j] = (z[j] + (j + 1 < size ? betas[j] * z[j + 1] : 0)) / pivots[j];
      }
      z = Vectors.unit(z);
    }
    return z;
  }

  /**
   * πₖ(t) = ∏ dⱼ/βⱼ, where the dⱼ are the pivots of tI − T. They are all positive just where t is
   * above every Ritz value, and from there on πₖ rises.
   */
  private boolean isBeyondRoot(double t, double level) {
    double product = 1;
    int exponent = 0;
    double carried = 0;
    for (int j = 0; j < size; j++) {
      double pivot = t - alphas[j] - carried;
      if (!(pivot > 0)) {
        return false;
      }
      carried = betas[j] * betas[j] / pivot;
      product *= pivot / betas[j];
      if (product > RESCALE || product < 1 / RESCALE) {
        int shift = Math.getExponent(product);
        product = Math.scalb(product, -shift);
        exponent += shift;
      }
    }
    return Math.scalb(product, exponent) >= level;
  }

  void transfer(Transfer stored) throws IOException {
    alphas = stored.of(alphas);
    betas = stored.of(betas);
    size = stored.of(size);
  }
}
