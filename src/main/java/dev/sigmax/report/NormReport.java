package dev.sigmax.report;

import dev.sigmax.Route;
import dev.sigmax.bounds.Bracket;
import dev.sigmax.engine.Result;
import dev.sigmax.message.Text;
import dev.sigmax.message.Wording;
import dev.sigmax.options.Centering;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Normalization;
import dev.sigmax.options.Option;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.solve.Spectrum;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A result as one front end shows it: under the input's name, and with advice in its words. */
public record NormReport(String input, Result result, Wording wording) {

  public List<String> notices() {
    return result.notices(wording);
  }

  /** The notices, and why it did not converge. */
  public List<String> warnings() {
    return result.converged()
        ? notices()
        : Stream.concat(Stream.of("Not converged. " + whyNotConverged()), notices().stream())
            .toList();
  }

  public String status() {
    return result.converged() ? "converged" : "not_converged";
  }

  /** Its name, if the result is one of those for each array of a file. */
  String array() {
    return result
        .options
        .find(ReadOptions.ARRAY)
        .filter(any -> result.options.get(ReadOptions.EACH_ARRAY))
        .orElse("");
  }

  /** For a list of such results. */
  public String line() {
    Bracket bracket = result.bracket();
    return String.format(
        Locale.ROOT,
        "norm %-10s  bounds %-10s to %-10s  stable rank %-6s  %-15s  %s%s%s",
        Digits.nearest(bracket.norm(), 7),
        Digits.down(bracket.lower(), 7),
        Digits.up(bracket.upper(), 7),
        Digits.nearest(result.stableRank, 4),
        result.rows + " x " + result.matrix.cols(),
        array().replaceAll("\\p{Cc}", "?"),
        bracket.proved() ? "" : "  (probabilistic)",
        verdict());
  }

  /** For a notebook. */
  public String html() {
    return view()
        .html(
            this,
            warnings().stream()
                .map(warning -> "\nnote    " + warning)
                .collect(Collectors.joining()));
  }

  public View view() {
    return View.of(result.question);
  }

  /** One that opens with that text and the warnings. */
  Page page(String titleStart, String text) {
    Page page = new Page(titleStart + input).preformatted(text);
    if (!result.converged()) {
      page.paragraph(whyNotConverged());
    }
    notices().forEach(page::paragraph);
    return page;
  }

  public int exitCode() {
    return result.converged() ? ExitCode.DONE : ExitCode.NOT_CONVERGED;
  }

  /** For a person to take in at a glance. */
  public String text() {
    return view().text(this);
  }

  String verdict() {
    return result.converged() ? "" : "  NOT CONVERGED";
  }

  String certainty() {
    return result.bracket().proved()
        ? "proved"
        : "probabilistic, failure probability " + Digits.nearest(result.failureProbability(), 6);
  }

  String run() {
    return String.format(
        Locale.ROOT,
        """
        matrix  %s: %,d x %,d, %s
        route   %s (%s), %s kernel
        time    %.2f s, %s, %s\
        """,
        array().isEmpty() ? input : input + ", " + Text.quote(array()),
        result.rows,
        result.matrix.cols(),
        count(result.nonzeros, "nonzero", "nonzeros") + qualities(),
        Option.spelling(result.route),
        result.routeReason,
        result.kernel(),
        result.totalSeconds,
        count(result.iterations, "iteration", "iterations"),
        count(result.passes, "pass", "passes"));
  }

  /** The bracket that is furthest from the tolerance. */
  private Bracket widest() {
    return result.answer.values().stream()
        .map(Spectrum.Value::bracket)
        .max(Comparator.comparingDouble(Bracket::width))
        .orElseThrow();
  }

  private String qualities() {
    return (result.matrix.complex() ? ", complex" : "")
        + Map.of(
                Normalization.ROWS,
                ", unit rows",
                Normalization.COLUMNS,
                ", unit columns",
                Normalization.DEGREE,
                ", normalised by degree")
            .getOrDefault(result.options.get(ReadOptions.NORMALIZE), "")
        + Map.of(Centering.CENTER, ", centred", Centering.STANDARDIZE, ", standardised")
            .getOrDefault(result.options.centering(), "");
  }

  /** A sentence with the remedy, for a result that did not converge. */
  public String whyNotConverged() {
    String gap =
        "the bounds hold, but their relative width is "
            + (result.answer.values().size() > 1 ? "up to " : "")
            + Digits.width(widest().lower(), widest().upper())
            + ", not "
            + Digits.nearest(result.options.get(NormOptions.TOLERANCE), 6);
    Text why =
        result.hitIterationLimit()
            ? Text.of(
                "After %s %s. Raise {max-iterations} or {tol}.%s%s",
                count(result.iterations, "iteration", "iterations"), gap, outlook(), toleranceMet())
            : Text.of("Rounding allows no better: %s. Raise {tol}.", gap);
    return why.in(wording);
  }

  private String outlook() {
    if (result.iterationsLeft.isEmpty()) {
      return "";
    }
    long rounded =
        (long) Double.parseDouble(Digits.up((double) result.iterationsLeft.getAsLong(), 2));
    String more =
        result.route == Route.STREAM
            ? count(rounded, "more pass", "more passes")
            : count(rounded, "more iteration", "more iterations");
    return " At the latest pace it needs about " + more + ".";
  }

  private Text toleranceMet() {
    Bracket bracket = widest();
    return Double.isFinite(bracket.width())
        ? Text.of(
            " These bounds already meet {tol %s}.", Digits.width(bracket.lower(), bracket.upper()))
        : Text.plain("");
  }

  private static String count(long number, String one, String many) {
    return String.format(Locale.ROOT, "%,d %s", number, number == 1 ? one : many);
  }
}
