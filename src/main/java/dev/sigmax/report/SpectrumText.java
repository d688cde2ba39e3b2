package dev.sigmax.report;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.engine.Result;
import dev.sigmax.options.NormOptions;
import dev.sigmax.solve.Spectrum;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The top values for a person, each between its bounds and with no more digits than that takes. */
final class SpectrumText {
  static final List<String> HEADS =
      List.of("k", "value", "lower", "upper", "share", "cumulative", "vector error");

  private SpectrumText() {}

  /** The cells under the heads, for each value. */
  static List<List<String>> rows(Result result) {
    List<List<String>> rows = new ArrayList<>();
    double least = 0;
    double most = 0;
    for (Spectrum.Value value : result.answer.values()) {
      double lower = value.bracket().lower();
      double upper = value.bracket().upper();
      int digits = Digits.telling(lower, upper);
      least += result.share(lower);
      most = Math.min(1, most + result.share(upper));
      rows.add(
          List.of(
              Integer.toString(rows.size() + 1),
              Digits.within(value.bracket().norm(), lower, upper),
              Digits.down(lower, digits),
              Digits.up(upper, digits),
              percent(result.share(lower), result.share(upper)),
              percent(least, most),
              Digits.up(value.vectorError(), 1)));
    }
    return rows;
  }

  private static String percent(double lower, double upper) {
    return Digits.supported(100 * lower, 100 * upper, 3) + "%";
  }

  /** In columns. */
  static String table(List<String> heads, List<List<String>> cells) {
    List<List<String>> rows = new ArrayList<>(List.of(heads));
    rows.addAll(cells);
    int[] widths =
        IntStream.range(0, heads.size())
            .map(col -> rows.stream().mapToInt(row -> row.get(col).length()).max().orElseThrow())
            .toArray();
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(
                        col ->
                            String.format(
                                Locale.ROOT,
                                "%" + (col == 0 ? "" : "-") + widths[col] + "s",
                                row.get(col)))
                    .collect(Collectors.joining("  "))
                    .stripTrailing())
        .collect(Collectors.joining("\n"));
  }

  /** What the values leave, or what all of them say together. */
  static String summary(Result result) {
    Spectrum spectrum = (Spectrum) result.answer;
    if (!result.options.get(NormOptions.EVERY_VALUE)) {
      return "rest    what these leave of the matrix has a norm of at most "
          + Digits.up(spectrum.remainder(), 4);
    }
    Bracket condition = spectrum.condition();
    int digits =
        Digits.telling(condition.lower(), Math.min(condition.upper(), 2 * condition.lower()));
    return "all     condition number %s; effective rank %s"
        .formatted(
            Double.isFinite(condition.upper())
                ? Digits.down(condition.lower(), digits)
                    + " to "
                    + Digits.up(condition.upper(), digits)
                : condition.lower() == Double.MAX_VALUE
                    ? "infinite"
                    : "at least " + Digits.down(condition.lower(), 2),
            Digits.nearest(spectrum.effectiveRank(), 3));
  }
}
