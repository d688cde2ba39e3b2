package dev.sigmax.question;

import dev.sigmax.kernel.Vectors;

/** Chooses among the vectors that differ only by their sign, so that runs agree. */
final class Signs {
  private Signs() {}

  /** Of ±x, the one whose first largest entry is positive. */
  static double[] ofReal(double[] x) {
    double largest = Vectors.maxAbs(x);
    int at = 0;
    while (Math.abs(x[at]) < largest) {
      at++;
    }
    return x[at] < 0 ? Vectors.times(-1, x) : x;
  }

  /**
   * The multiple whose first largest entry is real and positive. Real and imaginary parts take
   * turns.
   */
  static double[] ofComplex(double[] x) {
    int top = 0;
    for (int at = 0; at < x.length; at += 2) {
      top = square(x, at) > square(x, top) ? at : top;
    }
    double cos = x[top] / Math.sqrt(square(x, top));
    double sin = x[top + 1] / Math.sqrt(square(x, top));
    double[] turned = new double[x.length];
    for (int at = 0; at < x.length; at += 2) {
      turned[at] = x[at] * cos + x[at + 1] * sin;
      turned[at + 1] = at == top ? 0 : x[at + 1] * cos - x[at] * sin;
    }
    return turned;
  }

  private static double square(double[] x, int at) {
    return x[at] * x[at] + x[at + 1] * x[at + 1];
  }
}
