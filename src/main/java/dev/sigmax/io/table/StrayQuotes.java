package dev.sigmax.io.table;

import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.io.text.Lines;
import dev.sigmax.io.text.Quotes;
import dev.sigmax.source.ReadHint;
import java.io.IOException;
import java.util.Arrays;

/**
 * Finds out whether a table's quotes enclose line ends, or are characters such as an inch mark.
 *
 * <p>If a quoted cell would swallow lines that have the shape of rows, the input is read again with
 * each line as a row. If that fails too, the quotes were real.
 */
final class StrayQuotes implements Quotes.Overrun {
  private final Lines lines;
  private final RowShape.Judge shape;
  private final SplitReport report;
  private final boolean settled;

  StrayQuotes(Lines lines, RowShape.Judge shape, SplitReport report, boolean settled) {
    this.lines = lines;
    this.shape = shape;
    this.report = report;
    this.settled = settled;
  }

  @Override
  public void seen(boolean closed) throws IOException {
    if ((settled && !closed) || !startsWithRows()) {
      return;
    }
    if (settled) {
      report.warn(
          "a quoted cell holds lines with the shape of rows, which were not read as rows. If the"
              + " quotes are ordinary characters, use {quote none}.");
      return;
    }
    report.learn(ReadHint.of(ReadHint.Topic.STRAY_QUOTES));
    throw Quotes.unclosed();
  }

  /** The first two lines that are not blank, or the only one. */
  private boolean startsWithRows() throws IOException {
    Lines joined = Lines.of(Arrays.copyOfRange(lines.bytes(), lines.from(), lines.to()));
    for (int rows = 0; rows < 2 && joined.next(); ) {
      if (joined.firstMark() >= 0 && shape.fits(joined, 0)) {
        rows++;
      } else if (joined.firstMark() >= 0 && (rows == 0 || !Comments.isMarked(joined))) {
        return false;
      }
    }
    return true;
  }
}
