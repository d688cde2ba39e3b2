package dev.sigmax.engine;

import dev.sigmax.bounds.Problem;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Sizes;
import dev.sigmax.message.Text;
import dev.sigmax.options.Centering;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.solve.Method;
import dev.sigmax.solve.Spectrum;
import dev.sigmax.source.Description;
import dev.sigmax.stats.MatrixStats;

/** Refuses options that don't suit the matrix, and numbers that a double can't hold. */
final class Preconditions {
  private static final double USABLE_HEAP = 0.8;

  /** The generator has 2⁴⁸ states, so one bad state alone has a chance of 3.6e-15. */
  private static final double LEAST_FAILURE_PROBABILITY = 1e-14;

  private Preconditions() {}

  /** Before any work is done. The dimension is the length of the solver's vectors. */
  static void check(Options options, Description matrix, int dimension) {
    if (matrix.complex() && options.centering() != Centering.NONE) {
      throw Refusal.that(
          matrix.name(),
          "is complex, and can't be centred.",
          "Leave out {center} and {standardize}.");
    }
    int length = options.find(NormOptions.START).map(x -> x.length).orElse(matrix.shape().cols());
    if (length != matrix.shape().cols() && !options.get(NormOptions.SVD)) {
      throw Refusal.that(
          matrix.name(),
          "has " + matrix.cols() + " columns, but the start vector has " + length + " entries.",
          "Give {start} %s for each column, or leave it out.",
          matrix.complex() ? "a real and an imaginary part" : "one number");
    }
    requireRoom(matrix, options, dimension);
  }

  /** Again, with what the first passes have shown. */
  static void check(Prepared prepared, Options options) {
    Problem problem = prepared.problem().problem();
    requireFinite(prepared.matrix().name(), prepared.problem().stats());
    requireRoom(prepared.matrix(), options, problem.operator().dimension());
    requireFinite(prepared.matrix().name(), problem.ceiling());
  }

  private static void requireRoom(Description matrix, Options options, int n) {
    double bytes = matrix.solverBytes(options, n);
    if (bytes > USABLE_HEAP * Sizes.heap()) {
      throw new Refusal(
          matrix.name(),
          "so many vectors need about %s, and the driver's heap is %s."
              .formatted(Sizes.of(bytes), Sizes.of(Sizes.heap())),
          "Raise {driver-memory}, or ask for fewer values with {k}.");
    }
    if (!options.get(NormOptions.SVD)) {
      requireRoom(matrix.name(), options, n);
    }
  }

  /** A dense method gets the part of the heap that no route claims. */
  private static void requireRoom(String name, Options options, int n) {
    Method method = Method.forNorm(options);
    double bytes = Vectors.bytes(n) * n;
    if (method.isDense() && bytes > Sizes.heap() / 4) {
      throw new Refusal(
          name,
          Text.of(
              ": {method %s} holds a %s x %s matrix of %s, more than a quarter of the driver's"
                  + " heap.",
              method.name(), n, n, Sizes.of(bytes)),
          Text.of("Use {method cbfgs}, lbfgs or lanczos, or raise {driver-memory}."));
    }
  }

  /** Whether a run ends with a proof is not known before, and a proof needs no probability. */
  static void requireSupported(String name, Spectrum spectrum, Options options) {
    if (options.get(NormOptions.FAILURE_PROBABILITY) < LEAST_FAILURE_PROBABILITY
        && !spectrum.values().stream().allMatch(value -> value.bracket().proved())) {
      throw new Refusal(
          name,
          "the upper bound is probabilistic, and the 48 bits of the random generator support no"
              + " failure probability below 1e-14.",
          "Raise {failure-probability}, or get a proof with {route gram}.");
    }
  }

  static void requireFinite(String name, MatrixStats stats) {
    if (!stats.isFinite()) {
      throw tooLarge(name, "an entry, with its duplicates summed or its mean subtracted,");
    }
  }

  static void requireFinite(String name, double bound) {
    if (!Double.isFinite(bound)) {
      throw tooLarge(name, "the bound on the norm");
    }
  }

  private static Refusal tooLarge(String name, String what) {
    return new Refusal(
        name, what + " exceeds 1.8e308, the largest double.", "Scale the data down.");
  }
}
