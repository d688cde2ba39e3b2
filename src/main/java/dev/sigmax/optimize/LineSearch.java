package dev.sigmax.optimize;

import java.util.OptionalDouble;

/** Chooses how far to go along a line that starts downhill. */
@FunctionalInterface
public interface LineSearch {
  /** A positive step, or nothing if the search failed. */
  OptionalDouble step(Line line);
}
