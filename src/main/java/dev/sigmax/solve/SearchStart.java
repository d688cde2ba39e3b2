package dev.sigmax.solve;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.krylov.Factorization;
import dev.sigmax.krylov.RandomVectors;
import dev.sigmax.operator.FormedGram;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import java.util.List;

/** The factorisations that a search for the top values begins with. */
public record SearchStart(Options options, int dimension, int copies) {
  private static final int SEARCH_VECTORS = 7;

  /**
   * From sums of some vectors, which as many steps take apart again; and random ones up to the
   * width.
   */
  public Factorization from(List<double[]> start, int width) {
    double[][] sums = new double[Math.min(start.size(), width / copies)][dimension];
    for (int j = 0; j < start.size(); j++) {
      Vectors.addScaled(1, start.get(j), sums[j % sums.length]);
    }
    return widened(new Factorization(kind(), sums, random()), width);
  }

  /** With eigenvectors of that value in its basis already. */
  Factorization knowing(double value, List<double[]> vectors, int width) {
    return widened(Factorization.ofKnown(value, vectors, random()), width);
  }

  Factorization whole(FormedGram m) {
    return Factorization.ofWhole(kind(), m.matrix(), random());
  }

  private static Factorization widened(Factorization fresh, int width) {
    fresh.widenTo(width);
    return fresh;
  }

  private Factorization.Reorthogonalization kind() {
    return copies == 2
        ? Factorization.Reorthogonalization.COMPLEX
        : Factorization.Reorthogonalization.FULL;
  }

  private RandomVectors random() {
    return new RandomVectors(options.get(NormOptions.SEED), SEARCH_VECTORS, dimension);
  }
}
