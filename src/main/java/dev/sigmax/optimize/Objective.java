package dev.sigmax.optimize;

/** A smooth function to minimise. */
@FunctionalInterface
public interface Objective {
  Point at(double[] x);

  /** The function along x + αd. Override it where trial steps can cost less than {@link #at}. */
  default Line along(Point from, double[] direction) {
    return new StraightLine(this, from, direction);
  }
}
