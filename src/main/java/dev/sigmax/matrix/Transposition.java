package dev.sigmax.matrix;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.kernel.Basis;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.krylov.Factorization;
import dev.sigmax.krylov.RandomVectors;
import dev.sigmax.operator.Rounding;
import dev.sigmax.solve.Spectrum;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A wide A is solved as Aᵀ, which has the same values. Its vectors U are A's left ones.
 *
 * @param error the most that Aᵀu is off for a unit u
 */
public record Transposition(Products products, double error) implements Transform {
  /** The products with A itself. */
  public interface Products {
    double[] times(double[] x);

    Images transposeTimes(double[][] u);
  }

  /** AᵀU; and ‖Ax‖ for its first column x, if it has no other. */
  public record Images(double[][] vectors, double firstNorm) {}

  @Override
  public Optional<double[]> start(double[] x) {
    return Optional.of(products.times(Vectors.unit(x))).filter(u -> Vectors.maxAbs(u) > 0);
  }

  /**
   * Values beyond those that Aᵀ has are exactly 0. V is AᵀU made orthonormal, so A − AVVᵀ is no
   * larger than A − UUᵀA, but for what rounding leaves of AᵀU outside V. And x = Aᵀu has ‖Ax‖/‖x‖ ≥
   * ‖Aᵀu‖/‖u‖, so u's bounds still hold it, but for rounding.
   */
  @Override
  public Spectrum restore(Spectrum left, int count) {
    Images found = products.transposeTimes(left.vectors());
    double[][] images = found.vectors();
    int n = images[0].length;
    double length = Vectors.norm(images[0]);
    Factorization right =
        new Factorization(
            Factorization.Reorthogonalization.FULL,
            Stream.of(images).map(double[]::clone).toArray(double[][]::new),
            new RandomVectors(0, 0, n));
    right.widenTo(count);
    double[][] v = right.residualBlock();
    Bracket top = left.values().get(0).bracket();
    List<Spectrum.Value> values =
        IntStream.range(0, count)
            .mapToObj(
                j ->
                    j < images.length
                        ? new Spectrum.Value(
                            left.values().get(j).bracket(),
                            v[j],
                            vectorError(left, j, images[j], v[j]))
                        : new Spectrum.Value(new Bracket(0, 0, 0, top.proved()), v[j], 1))
            .toList();
    Basis.projectOut(v, images);
    double outside = Vectors.norm(Stream.of(images).mapToDouble(Vectors::norm).toArray());
    double rounding = 8 * count * Rounding.gamma(Basis.chain(n) + (long) count) * top.upper();
    return new Spectrum(
            values,
            left.remainder() + outside + Math.sqrt(count) * error + rounding,
            left.products(),
            left.effort())
        .remeasured(() -> length == 0 ? 0 : found.firstNorm() / length);
  }

  /** Aᵀ stretches an error of u by at most the singular value that bounds u's gap from above. */
  private double vectorError(Spectrum left, int j, double[] image, double[] v) {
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
