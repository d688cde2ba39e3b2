package dev.sigmax.norm;

import java.util.OptionalInt;

/** When the solver may stop, and the seed of its random vectors. */
public record Goal(
    double tolerance, double failureProbability, OptionalInt maxIterations, long seed) {
  int iterationLimit(Problem problem) {
    return maxIterations.orElse(problem.remote() ? 1_000 : 100_000);
  }
}
