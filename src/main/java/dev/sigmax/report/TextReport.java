package dev.sigmax.report;

import dev.sigmax.NormResult;
import dev.sigmax.Route;
import java.util.Locale;
import java.util.Map;

/** A result for a person to take in at a glance. */
public final class TextReport {
  private static final int POLISHED_DIGITS = 11;

  private TextReport() {}

  public static String of(String input, NormResult result) {
    int boundDigits = Digits.telling(result.lower(), result.upper());
    // Off the stream route, a bracket this narrow means that the norm was taken to all its digits.
    boolean stoppedEarly = result.route() == Route.STREAM || boundDigits < POLISHED_DIGITS;
    return String.format(
        Locale.ROOT,
        """
        norm    %s%s
        bounds  %s to %s (%s; relative width %s)
        matrix  %s: %,d x %,d, %s
        route   %s (%s), %s kernel
        time    %.2f s, %s, %s\
        """,
        Digits.nearest(result.norm(), stoppedEarly ? boundDigits : Digits.ALL),
        result.converged() ? "" : "  NOT CONVERGED",
        Digits.down(result.lower(), boundDigits),
        Digits.up(result.upper(), boundDigits),
        result.proved()
            ? "proved"
            : "probabilistic, failure probability "
                + Digits.nearest(result.failureProbability(), 6),
        Digits.width(result.lower(), result.upper()),
        input,
        result.rows(),
        result.cols(),
        count(result.nonzeros(), "nonzero", "nonzeros") + qualities(result),
        result.route().name().toLowerCase(Locale.ROOT),
        result.routeReason(),
        result.kernel(),
        result.totalSeconds(),
        count(result.iterations(), "iteration", "iterations"),
        count(result.passes(), "pass", "passes"));
  }

  private static String qualities(NormResult result) {
    return (result.complex() ? ", complex" : "")
        + Map.of("center", ", centred", "standardize", ", standardised")
            .getOrDefault(result.centering(), "");
  }

  /** A sentence with the remedy, for a result that did not converge. */
  public static String whyNotConverged(NormResult result) {
    String gap =
        "the bounds hold, but their relative width is "
            + Digits.width(result.lower(), result.upper())
            + ", not "
            + Digits.nearest(result.tolerance(), 6);
    return result.hitIterationLimit()
        ? "After "
            + count(result.iterations(), "iteration", "iterations")
            + " "
            + gap
            + ". Raise --max-iterations or --tol."
        : "Rounding allows no better: " + gap + ". Raise --tol.";
  }

  private static String count(long number, String one, String many) {
    return String.format(Locale.ROOT, "%,d %s", number, number == 1 ? one : many);
  }
}
