package dev.sigmax.bounds;

import dev.sigmax.kernel.Vectors;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;

/** Seeded vectors, uniform on the unit sphere. */
public final class RandomVectors {
  private final Random random;
  private final int dimension;
  private int drawn;

  /** Vectors for one use; each use of a seed gets its own sequence. */
  public RandomVectors(long seed, int use, int dimension) {
    // Random's algorithm is the same in every Java release, but its neighbouring seeds give similar
    // sequences, and a matrix may have been drawn from the very same one. So scramble the seed.
    long scrambled = new SplittableRandom(seed).nextLong();
    this.random = new Random(new SplittableRandom(scrambled + use).nextLong());
    this.dimension = dimension;
  }

  public double[] next() {
    return Vectors.unit(gaussian());
  }

  /** With entries that are uniform around 0, which are quicker to draw; and not scaled. */
  public double[] rough() {
    double[] x = new double[dimension];
    Arrays.setAll(x, i -> random.nextInt() + 0.5);
    return x;
  }

  /** With standard normal entries, and not scaled. */
  double[] gaussian() {
    drawn++;
    double[] x = new double[dimension];
    for (int i = 0; i < dimension; i++) {
      x[i] = random.nextGaussian();
    }
    return x;
  }

  /** It catches up by drawing the same vectors again. */
  public void transfer(Transfer stored) throws IOException {
    for (int wanted = stored.of(drawn); drawn < wanted; ) {
      gaussian();
    }
  }
}
