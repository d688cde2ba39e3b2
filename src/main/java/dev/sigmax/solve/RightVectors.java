package dev.sigmax.solve;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.bounds.Rounding;
import dev.sigmax.kernel.Basis;
import dev.sigmax.kernel.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Turns the spectrum of Aᵀ, whose vectors U are A's left ones, into that of A. */
public final class RightVectors {
  private RightVectors() {}

  /**
   * Values beyond those that Aᵀ has are exactly 0. V is AᵀU made orthonormal, so A − AVVᵀ is no
   * larger than A − UUᵀA, but for what rounding leaves of AᵀU outside V.
   *
   * @param images Aᵀu for each u
   * @param error the most that an image is off
   */
  public static Spectrum of(Spectrum left, double[][] images, double error, int count) {
    int n = images[0].length;
    Orthonormal right = new Orthonormal(n, false, 0);
    List<Spectrum.Value> values = new ArrayList<>();
    for (int j = 0; j < images.length; j++) {
      right.extend(images[j].clone(), 0, true);
      right.fillUpTo(j + 1);
      double[] v = right.vectors.get(j);
      values.add(
          new Spectrum.Value(
              left.values().get(j).bracket(), v, vectorError(left, j, images[j], v, error)));
    }
    right.fillUpTo(count);
    Bracket zero = new Bracket(0, 0, 0, values.get(0).bracket().proved());
    right.vectors.stream()
        .skip(images.length)
        .forEach(v -> values.add(new Spectrum.Value(zero, v, 1)));
    Basis.projectOut(right.range(0, count), images);
    double outside = Vectors.norm(Stream.of(images).mapToDouble(Vectors::norm).toArray());
    double rounding =
        8 * count * Rounding.gamma(Basis.chain(n) + (long) count) * values.get(0).bracket().upper();
    return new Spectrum(
        List.copyOf(values),
        left.remainder() + outside + Math.sqrt(count) * error + rounding,
        left.effort());
  }

  /** Aᵀ stretches an error of u by at most the singular value that bounds u's gap from above. */
  private static double vectorError(
      Spectrum left, int j, double[] image, double[] v, double error) {
    Spectrum.Value value = left.values().get(j);
    if (value.bracket().lower() == 0 || Vectors.maxAbs(image) == 0 || value.vectorError() == 1) {
      return 1;
    }
    double stretch = left.values().get(Math.max(0, j - 1)).bracket().upper();
    double turned = Vectors.norm(Vectors.combine(1, Vectors.unit(image), -1, v));
    return Math.min(
        1,
        1.01 * ((stretch * value.vectorError() + error) / value.bracket().lower() + turned)
            + Rounding.gamma(Vectors.DOT_CHAIN));
  }
}
