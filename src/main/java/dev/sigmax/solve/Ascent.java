package dev.sigmax.solve;

import dev.sigmax.bounds.Probe;
import dev.sigmax.bounds.ProbeChoice;
import dev.sigmax.bounds.Problem;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.optimize.Point;
import java.util.Optional;

/** A method that raises ρ from a given x, at one product an iteration. */
abstract class Ascent {
  /** A basis that can't hold this many steps would only be given up again. */
  private static final int LEAST_KEPT_STEPS = 16;

  /** A checkpoint must hold the basis, as products, until it is given up. */
  private static final int MOST_KEPT_STEPS = 128;

  /** Hears of each iteration, in M's own units. */
  @FunctionalInterface
  interface Progress {
    /** Returns whether to go on. */
    boolean proceed(double rho, double residual);
  }

  /** Goes on until it is told to stop or can get no further, and returns its best x. */
  abstract double[] climb(Point from, RayleighQuotient quotient, Probe probe, Progress progress);

  /** Whether the probe's own vectors can serve the method, if it may choose its start. */
  abstract boolean follows(ProbeChoice probe);

  /** The legs of a method that can go on as well from its last step alone. */
  Optional<Legs> legs() {
    return Optional.empty();
  }

  /** A block's basis gets half as many bytes as the method, where that may save passes. */
  final int basisRoom(Problem problem, double bytes) {
    int room = (int) (bytes / 2 / Vectors.bytes(problem.operator().dimension()));
    int width = problem.probe().width();
    int most = legs().isPresent() ? Math.min(room, MOST_KEPT_STEPS * width) : room;
    return problem.remote() && room >= LEAST_KEPT_STEPS * width ? most : 0;
  }

  /** Lanczos, which starts again from its Ritz vector whenever it holds this many vectors. */
  static Ascent lanczos(int vectors) {
    return new LanczosAscent(Math.max(3, vectors));
  }
}
