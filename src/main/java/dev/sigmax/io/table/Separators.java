package dev.sigmax.io.table;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.text.Separator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Tells a table's separator by trying each usual one on its first rows. */
final class Separators {
  private static final int TRIED_ROWS = 100;

  /**
   * How well a separator does.
   *
   * @param regular the rows of the usual length
   * @param broken those of them with numbers and a cell that another separator would cut
   */
  private record Trial(Separator separator, long regular, long broken) {}

  private static final Comparator<Trial> BEST_FIRST =
      Comparator.comparing((Trial trial) -> trial.broken() > 0)
          .thenComparing(trial -> -trial.regular())
          .thenComparing(Trial::broken);

  private Separators() {}

  /** A comma, unless the sample shows another or the comma is known to be the decimal mark. */
  static Separator of(Sample sample, boolean labelledRows, boolean decimalComma)
      throws IOException {
    List<Trial> trials = new ArrayList<>();
    for (Separator separator : Separator.USUAL) {
      if (separator.occursIn(sample.text)) {
        List<SampleRow> rows = rowsIfReadable(sample, separator, labelledRows, TRIED_ROWS);
        int length = SampleRow.usualLength(rows);
        List<SampleRow> regular = rows.stream().filter(row -> row.cells == length).toList();
        boolean cutsNumbers =
            decimalComma
                && separator.is(Separator.COMMA)
                && regular.stream()
                    .allMatch(row -> row.commaProofs == 0 && row.fractions == row.pointProofs);
        if (length > 1 && !cutsNumbers) {
          long broken = regular.stream().filter(row -> row.broken && row.numbers > 0).count();
          trials.add(new Trial(separator, regular.size(), broken));
        }
      }
    }
    return trials.stream()
        .sorted(BEST_FIRST)
        .findFirst()
        .map(Trial::separator)
        .orElse(decimalComma ? Separator.SEMICOLON : Separator.COMMA);
  }

  static List<SampleRow> rowsIfReadable(
      Sample sample, Separator separator, boolean labelledRows, int most) throws IOException {
    try {
      return sample.rows(separator, labelledRows, most);
    } catch (Fault fault) {
      // Quotes close only before the right separator. Another fault is met again, or is moot.
      return List.of();
    }
  }
}
