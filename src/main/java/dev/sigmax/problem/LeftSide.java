package dev.sigmax.problem;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.solve.RightVectors;
import dev.sigmax.solve.Solution;
import dev.sigmax.solve.Spectrum;
import dev.sigmax.solve.StandIn;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * For a wide A that is solved as Aᵀ: the same norm, with u = Ax in the place of x.
 *
 * @param error the most that Aᵀu is off for a unit u
 */
record LeftSide(LocalMatrix matrix, LocalMatrix transposed, double error) implements StandIn {
  @Override
  public double @Nullable [] start(double[] x) {
    double[] u = matrix.apply(Vectors.unit(x));
    return Vectors.maxAbs(u) == 0 ? null : u;
  }

  /** x = Aᵀu has ‖Ax‖/‖x‖ ≥ ‖Aᵀu‖/‖u‖, so u's bounds still hold it, but for rounding. */
  @Override
  public Solution solution(Solution solved) {
    return matrix.remeasure(solved, Vectors.unit(transposed.apply(solved.vector())));
  }

  @Override
  public Spectrum spectrum(Spectrum solved, int count) {
    return RightVectors.of(
        solved,
        Stream.of(solved.vectors()).map(transposed::apply).toArray(double[][]::new),
        error,
        count);
  }
}
