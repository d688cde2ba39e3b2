package dev.sigmax.optimize;

import dev.sigmax.kernel.Vectors;

/** Updates of a dense inverse Hessian H, in place and in O(n²). Each one makes H₊y = s. */
final class InverseUpdates {
  /** Below this cosine of z and y, SR1's denominator is mostly rounding. */
  private static final double SR1_SKIP = 1e-8;

  private InverseUpdates() {}

  /** (I − syᵀ/yᵀs) H (I − ysᵀ/yᵀs) + ssᵀ/yᵀs, multiplied out as H + swᵀ + wsᵀ. */
  static void bfgs(double[][] h, Secant step) {
    if (step.isConvex()) {
      double[] hy = Hessians.times(h, step.y());
      double alongS = (1 + Vectors.dot(step.y(), hy) / step.ys()) / (2 * step.ys());
      double[] w = Vectors.combine(alongS, step.s(), -1 / step.ys(), hy);
      addOuter(h, 1, step.s(), w);
      addOuter(h, 1, w, step.s());
    }
  }

  /** H − Hy(Hy)ᵀ/yᵀHy + ssᵀ/yᵀs. */
  static void dfp(double[][] h, Secant step) {
    double[] hy = Hessians.times(h, step.y());
    double yhy = Vectors.dot(step.y(), hy);
    if (step.isConvex() && yhy > 0) {
      addOuter(h, -1 / yhy, hy, hy);
      addOuter(h, 1 / step.ys(), step.s(), step.s());
    }
  }

  /** H + zzᵀ/zᵀy with z = s − Hy. H may become indefinite. */
  static void sr1(double[][] h, Secant step) {
    double[] z = Vectors.combine(1, step.s(), -1, Hessians.times(h, step.y()));
    double zy = Vectors.dot(z, step.y());
    if (Math.abs(zy) > SR1_SKIP * Vectors.norm(z) * Vectors.norm(step.y())) {
      addOuter(h, 1 / zy, z, z);
    }
  }

  private static void addOuter(double[][] h, double factor, double[] u, double[] v) {
    for (int i = 0; i < h.length; i++) {
      Vectors.addScaled(factor * u[i], v, h[i]);
    }
  }
}
