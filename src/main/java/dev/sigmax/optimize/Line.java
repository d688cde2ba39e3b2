package dev.sigmax.optimize;

import java.util.OptionalDouble;

/** φ(α) = f(x + αd): all that a line search sees of an objective. */
public interface Line {
  /** φ(α) − φ(0), which a line may know better than either term; NaN outside the domain. */
  double change(double step);

  /** φ′(α). */
  double slope(double step);

  /** ‖d‖₂. */
  double length();

  /** The best step, where there is a closed form for it. */
  default OptionalDouble minimiser() {
    return OptionalDouble.empty();
  }

  /** The next iterate. An objective may swap x + αd for another point of the same value. */
  Point point(double step);
}
