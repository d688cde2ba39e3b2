package dev.sigmax.report;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.drift.Measure;
import dev.sigmax.drift.Measures;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A comparison's measures for a person. */
public final class DriftText {
  private static final int DIGITS = 7;

  private DriftText() {}

  /** A line for each measure, and the verdict. */
  public static String of(Measures measures) {
    return String.join(
        "\n",
        line("stretch ", measures.stretch()),
        line("shift   ", measures.shift()),
        "drift   "
            + measures.drifted().map(real -> real ? "yes. " : "no. ").orElse("unknown. ")
            + measures.summary());
  }

  private static String line(String label, Measure measure) {
    Bracket bracket = measure.bracket();
    return "%s%s (proved: %s to %s)%s"
        .formatted(
            label,
            Digits.nearest(bracket.norm(), 4),
            Digits.down(bracket.lower(), DIGITS),
            Digits.up(bracket.upper(), DIGITS),
            Double.isNaN(measure.expected())
                ? ""
                : "; sampling alone gives about " + Digits.nearest(measure.expected(), 3));
  }

  /** The columns to blame for each of those measures, by their titles. */
  public static Map<String, List<Page.Bar>> blame(
      String when, Measures measures, Predicate<Measure> shown) {
    Map<String, List<Page.Bar>> all = new LinkedHashMap<>();
    Stream.of(
            Map.entry("the stretch of ", measures.stretch()),
            Map.entry("the shift of ", measures.shift()))
        .filter(entry -> shown.test(entry.getValue()) && !entry.getValue().columns().isEmpty())
        .forEach(
            entry ->
                all.put(
                    when + entry.getKey() + Digits.nearest(entry.getValue().bracket().norm(), 3),
                    entry.getValue().columns().stream()
                        .map(
                            column ->
                                new Page.Bar(
                                    column.name(),
                                    Digits.nearest(100 * column.weight(), 2) + "%",
                                    column.weight()))
                        .toList()));
    return all;
  }
}
