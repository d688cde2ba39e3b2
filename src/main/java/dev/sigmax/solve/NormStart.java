package dev.sigmax.solve;

import dev.sigmax.bounds.ProbeStart;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.krylov.RandomVectors;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The method of a run for the norm, and where it and the probe begin.
 *
 * @param x the method's start, unless it takes the probe's vectors for its own
 */
public record NormStart(Method method, ProbeStart probe, Optional<double[]> x) {
  private static final int PROBE_VECTORS = 1;
  private static final int START_VECTORS = 2;

  /** A block of two is no better than a single vector, whose allowance for rounding is narrower. */
  private static final int LEAST_BLOCK = 3;

  /** Where a product costs a Spark job, all the vectors fill a pass of the workspace's width. */
  public static NormStart of(
      Options options,
      int n,
      boolean remote,
      boolean oneSign,
      Workspace workspace,
      Optional<double[]> given) {
    int width = remote ? workspace.width() : 1;
    int whole = oneSign || width < LEAST_BLOCK ? 1 : width;
    // Lanczos needs room for two blocks in the space, and for its basis in memory.
    Method method =
        Method.forNorm(options, remote && n > 2 * width && LanczosMethod.fits(n, whole, workspace));
    RandomVectors random = new RandomVectors(options.get(NormOptions.SEED), PROBE_VECTORS, n);
    int beside = Math.max(1, whole - 1);
    if (method.name().equals(Method.LANCZOS)
        && (given.isEmpty() || (remote && (oneSign || whole > 1)))) {
      return new NormStart(
          method,
          new ProbeStart(oneSign, given.isEmpty() ? whole : beside, given, random),
          Optional.empty());
    }
    // Where the entries have one sign, all ones can't miss the top vector, and saves iterations.
    return new NormStart(
        method,
        new ProbeStart(oneSign, beside, Optional.empty(), random),
        given.or(() -> Optional.of(oneSign ? Vectors.ones(n) : random(options, n).next())));
  }

  static RandomVectors random(Options options, int n) {
    return new RandomVectors(options.get(NormOptions.SEED), START_VECTORS, n);
  }

  /** Those whose products the run needs first. */
  public List<double[]> vectors() {
    return Stream.concat(
            x.stream().map(Vectors::unit), Stream.of(probe.factorization().residualBlock()))
        .toList();
  }
}
