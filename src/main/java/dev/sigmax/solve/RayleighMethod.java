package dev.sigmax.solve;

import dev.sigmax.optimize.Point;
import dev.sigmax.serial.Fields;

/** A method that raises ρ = xᵀMx/xᵀx, at one pass an iteration. */
interface RayleighMethod extends Fields.State {
  /** Hears of each iteration, in M's own units. */
  @FunctionalInterface
  interface Progress {
    /** Returns whether to go on. */
    boolean proceed(double rho, double residual);
  }

  /** Forgets all that it has learnt. */
  void startAt(Point point);

  /** Goes on until it is told to stop, or can get no further. */
  void run(Progress progress);

  /** Its x. It must then be started again. */
  double[] takeVector();
}
