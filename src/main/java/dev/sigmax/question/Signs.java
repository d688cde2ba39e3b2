package dev.sigmax.question;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.solve.Spectrum;
import java.util.List;

/** Chooses among the vectors that differ only by their sign, so that runs agree. */
final class Signs {
  private Signs() {}

  static Spectrum fixed(Spectrum all, int parts) {
    return new Spectrum(fixed(all.values(), parts), all.remainder(), all.products(), all.effort());
  }

  static List<Spectrum.Value> fixed(List<Spectrum.Value> all, int parts) {
    return all.stream()
        .map(
            value ->
                new Spectrum.Value(
                    value.bracket(), fixed(value.vector(), parts), value.vectorError()))
        .toList();
  }

  /**
   * The multiple of x whose first largest entry is real and positive. A complex entry is two
   * numbers.
   */
  private static double[] fixed(double[] x, int parts) {
    int top = 0;
    for (int at = 0; at < x.length; at += parts) {
      top = size(x, at, parts) > size(x, top, parts) ? at : top;
    }
    double cos = x[top] / size(x, top, parts);
    if (parts == 1) {
      return Vectors.times(cos, x);
    }
    double sin = x[top + 1] / size(x, top, parts);
    double[] turned = new double[x.length];
    for (int at = 0; at < x.length; at += 2) {
      turned[at] = x[at] * cos + x[at + 1] * sin;
      turned[at + 1] = at == top ? 0 : x[at + 1] * cos - x[at] * sin;
    }
    return turned;
  }

  private static double size(double[] x, int at, int parts) {
    return parts == 1 ? Math.abs(x[at]) : Math.sqrt(x[at] * x[at] + x[at + 1] * x[at + 1]);
  }
}
