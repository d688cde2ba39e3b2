package dev.sigmax.solve;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.options.Options;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Translates between A and the problem that is solved in its place. */
@FunctionalInterface
public interface StandIn {
  /** For a problem that is A's own. */
  StandIn NONE = solved -> solved;

  /** What is left for the solver of the tolerance and the failure probability. */
  default Options options(Options asked) {
    return asked;
  }

  /** The problem's start for A's start x, or null if x gives none. */
  default double @Nullable [] start(double[] x) {
    return x;
  }

  /** A's bracket during the run. */
  default Bracket interim(Bracket bracket) {
    return bracket;
  }

  Solution solution(Solution solved);

  /** That many of A's values, which may be more than the problem has. */
  default Spectrum spectrum(Spectrum solved, int count) {
    return solved;
  }

  /** A's top values, if making the stand-in has already found them. */
  default Optional<Spectrum> knownSpectrum() {
    return Optional.empty();
  }
}
