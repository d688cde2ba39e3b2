package dev.sigmax.matrix;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.options.Options;
import dev.sigmax.solve.Spectrum;
import dev.sigmax.stats.Shift;
import java.util.Optional;

/**
 * One step from a matrix to another that is solved in its place, with the way back. Steps compose.
 */
public interface Transform {
  /** The other's operator, with its rounding, given that of the first. */
  default GramOperator apply(GramOperator operator) {
    return operator;
  }

  /** What is left for the solver of the tolerance and the failure probability. */
  default Options allow(Options asked) {
    return asked;
  }

  /** The other's start for the start x, if x gives one. */
  default Optional<double[]> start(double[] x) {
    return Optional.of(x);
  }

  /** The way back for a bracket during the run. */
  default Bracket restore(Bracket bracket) {
    return bracket;
  }

  /** The way back, to that many values. They may be more than the other has. */
  default Spectrum restore(Spectrum solved, int count) {
    return solved;
  }

  /** What it does to each row, apart from scaling it. */
  default Optional<Shift> shift() {
    return Optional.empty();
  }

  /** Division by 2^exponent, which is exact. */
  record Scaling(int exponent) implements Transform {
    @Override
    public Bracket restore(Bracket bracket) {
      return bracket.scaled(exponent);
    }

    @Override
    public Spectrum restore(Spectrum solved, int count) {
      return solved.scaled(exponent);
    }
  }

  /** A shift of the columns that has been made in the rows themselves. */
  record Shifting(Shift made) implements Transform {
    @Override
    public Optional<Shift> shift() {
      return Optional.of(made);
    }
  }

  /** A change of at most that norm, by rounding. */
  record Perturbation(double error) implements Transform {
    @Override
    public Spectrum restore(Spectrum solved, int count) {
      return solved.widened(error * (2 * solved.values().get(0).bracket().upper() + error), true);
    }
  }
}
