package dev.sigmax.optimize;

import java.util.Optional;

/** How one run gets from an iterate to the next. */
@FunctionalInterface
interface Stepper {
  /** Nothing if no acceptable step was found. */
  Optional<Point> from(Point point);
}
