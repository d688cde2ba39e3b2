package dev.sigmax.optimize;

import dev.sigmax.kernel.Vectors;
import java.util.ArrayList;
import java.util.List;

/** The BFGS inverse Hessian H, as H₀ = βI and the latest pairs (s, y), in O(kn) memory. */
final class CurvaturePairs {
  private record Pair(double[] s, double[] y, double ys) {}

  private final int capacity;
  private final List<Pair> pairs = new ArrayList<>();
  private double beta = 1;

  CurvaturePairs(int capacity) {
    this.capacity = capacity;
  }

  /** The BFGS update, for yᵀs > 0. The first pair also sets β = sᵀy/yᵀy. */
  void add(double[] s, double[] y) {
    double ys = Vectors.dot(y, s);
    if (pairs.isEmpty()) {
      beta = ys / Vectors.dot(y, y);
    }
    if (pairs.size() == capacity) {
      pairs.remove(0);
    }
    pairs.add(new Pair(s, y, ys));
  }

  /** Hv, by the two-loop recursion. */
  double[] times(double[] v) {
    double[] result = v.clone();
    double[] weights = new double[pairs.size()];
    for (int i = pairs.size() - 1; i >= 0; i--) {
      Pair pair = pairs.get(i);
      weights[i] = Vectors.dot(pair.s(), result) / pair.ys();
      Vectors.addScaled(-weights[i], pair.y(), result);
    }
    Vectors.scale(beta, result);
    for (int i = 0; i < pairs.size(); i++) {
      Pair pair = pairs.get(i);
      Vectors.addScaled(weights[i] - Vectors.dot(pair.y(), result) / pair.ys(), pair.s(), result);
    }
    return result;
  }
}
