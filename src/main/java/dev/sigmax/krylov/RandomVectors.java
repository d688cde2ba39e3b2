package dev.sigmax.krylov;

import dev.sigmax.kernel.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;

/** Seeded vectors, uniform on the unit sphere. */
public final class RandomVectors {
  private final long key;
  private final Random random;
  private final int dimension;

  /** Vectors for one use; each use of a seed gets its own sequence. */
  public RandomVectors(long seed, int use, int dimension) {
    // Random's algorithm is the same in every Java release, but its neighbouring seeds give similar
    // sequences, and a matrix may have been drawn from the very same one. So scramble the seed.
    this.key = new SplittableRandom(new SplittableRandom(seed).nextLong() + use).nextLong();
    this.random = new Random(key);
    this.dimension = dimension;
  }

  /** A sequence of its own, which doesn't depend on what this one has drawn. */
  public RandomVectors fork(int use) {
    return new RandomVectors(key, use, dimension);
  }

  public int dimension() {
    return dimension;
  }

  public double[] next() {
    return Vectors.unit(gaussian());
  }

  /** With entries that are uniform around 0, which are quicker to draw; and not scaled. */
  double[] rough() {
    double[] x = new double[dimension];
    Arrays.setAll(x, i -> random.nextInt() + 0.5);
    return x;
  }

  /** With standard normal entries, and not scaled. */
  public double[] gaussian() {
    double[] x = new double[dimension];
    Arrays.setAll(x, i -> random.nextGaussian());
    return x;
  }
}
