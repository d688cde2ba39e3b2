package dev.sigmax.norm;

import dev.sigmax.optimize.Direction;
import dev.sigmax.optimize.LineSearch;
import dev.sigmax.optimize.Minimizer;
import dev.sigmax.optimize.Point;

/** A method that raises ρ from a given x, at one product an iteration. */
public abstract class Ascent {
  /** Hears of each iteration, in M's own units. */
  @FunctionalInterface
  interface Progress {
    /** Returns whether to go on. */
    boolean proceed(double rho, double residual);
  }

  Ascent() {}

  /** Goes on until it is told to stop or can get no further, and returns its best x. */
  abstract double[] climb(Point from, RayleighQuotient quotient, Probe probe, Progress progress);

  /** Whether the probe's own vectors can serve the method, if it may start at random. */
  boolean followsProbe() {
    return false;
  }

  /** The descent loop on −ρ. */
  public static Ascent descent(Direction direction, LineSearch lineSearch) {
    return new Ascent() {
      @Override
      double[] climb(Point from, RayleighQuotient quotient, Probe probe, Progress progress) {
        return Minimizer.of(direction, lineSearch)
            .tolerance(0)
            .maxIterations(Integer.MAX_VALUE)
            .listener(
                now ->
                    now.iteration() == 0
                        || progress.proceed(
                            quotient.rho(now.point()), quotient.residual(now.point())))
            .minimize(quotient, from)
            .point()
            .x();
      }
    };
  }

  /** Lanczos, which starts again from its Ritz vector whenever it holds this many vectors. */
  public static Ascent lanczos(int vectors) {
    return new LanczosAscent(Math.max(3, vectors));
  }
}
