package dev.sigmax.stats;

import dev.sigmax.options.Centering;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * All that the norm needs of some rows, in a form that merges with that of others.
 *
 * @param names of the columns, or none
 * @param leftOut columns of the files that are not in the matrix
 * @param shift what was done to the columns before they were summed
 */
public record Summary(
    Centering centering,
    int cols,
    long rows,
    long nonzeros,
    List<String> names,
    List<String> leftOut,
    List<String> notices,
    Shift shift,
    GramSum gram) {
  /** Its fields are stored without their names. */
  public static final int VERSION = 1;

  /** To read one in place of. */
  public static final Summary BLANK =
      new Summary(
          Centering.NONE,
          0,
          0,
          0,
          List.of(),
          List.of(),
          List.of(),
          Shift.NONE,
          empty(0, Centering.NONE));

  private static GramSum empty(int cols, Centering centering) {
    return GramSum.of(Collections.emptyIterator(), cols, centering);
  }

  /** Some may come twice. A constant column is nothing but its shift. */
  public IntStream usedColumns() {
    return IntStream.concat(
        gram.stats().usedColumns(),
        IntStream.range(0, centering == Centering.NONE ? 0 : cols)
            .filter(col -> shift.amount(col) != 0));
  }

  public Summary serialize(Fields fields) throws IOException {
    Centering kind = fields.of("centering", centering);
    int width = fields.of("cols", cols);
    Summary summary =
        new Summary(
            kind,
            width,
            fields.of("rows", rows),
            fields.of("nonzeros", nonzeros),
            fields.texts("names", names),
            fields.texts("left_out", leftOut),
            fields.texts("notices", notices),
            shift.serialize(fields, kind == Centering.NONE ? 0 : width),
            fields.isReading() ? empty(width, kind) : gram);
    summary.gram.serialize(fields);
    return summary;
  }
}
