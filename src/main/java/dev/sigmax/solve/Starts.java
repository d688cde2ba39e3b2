package dev.sigmax.solve;

import dev.sigmax.bounds.Probe;
import dev.sigmax.bounds.ProbeChoice;
import dev.sigmax.bounds.RandomVectors;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** Where the optimiser and the probe begin. */
public final class Starts {
  private static final int PROBE_VECTORS = 1;
  private static final int START_VECTORS = 2;

  private Starts() {}

  static RandomVectors ofProbe(Options options, int n) {
    return new RandomVectors(options.get(NormOptions.SEED), PROBE_VECTORS, n);
  }

  static RandomVectors ofOptimiser(Options options, int n) {
    return new RandomVectors(options.get(NormOptions.SEED), START_VECTORS, n);
  }

  /** Where the entries have one sign, all ones can't miss the top vector, and saves passes. */
  static double[] first(boolean allOnes, RandomVectors random, int n) {
    return allOnes ? Vectors.ones(n) : random.next();
  }

  /** The start that the options give for a matrix of n columns. */
  public static Optional<double[]> given(Options options, int n) {
    return options
        .find(NormOptions.START)
        .or(() -> options.find(NormOptions.WARM_START).filter(x -> x.length == n));
  }

  /** The distinct vectors whose products a run with that probe needs first. */
  public static double[][] ofFirstPass(Options options, ProbeChoice probe, int n) {
    double[] x =
        Vectors.unit(
            given(options, n)
                .filter(start -> start.length == n)
                .orElseGet(() -> first(probe.oneSign(), ofOptimiser(options, n), n)));
    return Stream.concat(
            Stream.of(x),
            Stream.of(Probe.firstVectors(probe, ofProbe(options, n), n))
                .filter(vector -> !Arrays.equals(vector, x)))
        .toArray(double[][]::new);
  }
}
