package dev.sigmax.io.table;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.io.text.Cells;
import dev.sigmax.io.text.Lines;
import dev.sigmax.io.text.Quoting;
import dev.sigmax.io.text.Separator;
import dev.sigmax.message.Text;
import dev.sigmax.source.ReadHint;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A cursor over a split's rows, past comments, empty rows and a header that comes again. */
public final class TableRows {
  private final Lines lines;
  private final TableHead head;
  private final Cells cells;

  private final SplitReport report;
  private final RowShape.Judge shape;

  public TableRows(Lines lines, TableHead head, SplitReport report) {
    this.lines = lines;
    this.head = head;
    this.report = report;
    this.shape = head.shape.new Judge(head.quoting);
    this.cells = new Cells(lines, head.separator, head.quoting);
    if (head.quoting == Quoting.IN_LINE && head.quotingOpen) {
      report.ifFaulty = ReadHint.of(ReadHint.Topic.QUOTED_LINES);
    } else if (!head.quotingTold) {
      cells.quotes().onOverrun(new StrayQuotes(lines, shape, report, !head.quotingOpen));
    }
  }

  /** Moves to the next row, and sets {@link #cells} before its first cell. */
  public boolean next() throws IOException {
    if (cells.quotes().metStray()) {
      report.warn(
          "a quote that its line doesn't close was read as an ordinary character, since every line"
              + " has the shape of a row. If cells span lines, use {quote double}.");
    }
    while (lines.next()) {
      int mark = lines.firstMark();
      if (mark >= 0 && ((mark >= '0' && mark <= '9') || !isPassedOver()) && !isHeader()) {
        cells.reset();
        return true;
      }
    }
    return false;
  }

  private boolean isPassedOver() throws IOException {
    if (Comments.isMarked(lines)) {
      return isComment();
    }
    cells.reset();
    while (cells.next()) {
      if (!cells.isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private boolean isComment() throws IOException {
    if (head.kind != TableKind.NUMBERS) {
      return Comments.isComment(lines, head.kind, true);
    }
    if (Comments.isComment(lines, head.kind, head.labelledRows)
        && !(head.labelledRows && shape.fits(lines, 1))) {
      if (head.octave) {
        Comments.checkOctave(lines.text(), true);
      }
      return true;
    }
    if (head.labelledRows && !isHeader()) {
      report.warn(
          "a line that starts with # or % was read as data, since it has the shape of a row and the"
              + " first column holds labels. If it is a comment, remove it.");
    }
    return false;
  }

  private boolean isHeader() {
    byte[] header = head.headerLine;
    return lines.to() - lines.from() == header.length
        && Arrays.equals(lines.bytes(), lines.from(), lines.to(), header, 0, header.length);
  }

  public Cells cells() {
    return cells;
  }

  /** For a row of another length than the first. */
  public Fault ragged(int count) {
    String remedy =
        count < head.cells
            ? "Check that the file was not cut short."
            : "If the first row is no data, use {skip}.";
    boolean marks = head.separator.is(Separator.COMMA) && Math.min(count, head.cells) == 1;
    return new Fault(
        "the row has " + cellCount(count) + ", but the first row has " + head.cells + ".",
        "Give every row the same number. %s",
        Text.of(marks ? "If the comma is a decimal mark, use {decimal comma}." : remedy));
  }

  static String cellCount(int count) {
    return count + (count == 1 ? " cell" : " cells");
  }

  /** The texts in those columns of the present row, with null for an empty cell. */
  public @Nullable Object[] texts(int[] columns) throws IOException {
    @Nullable Object[] texts = new Object[columns.length];
    cells.reset();
    for (int col = 0; cells.next(); col++) {
      for (int k = 0; k < columns.length; k++) {
        if (columns[k] == col && !cells.isEmpty()) {
          texts[k] = cells.text();
        }
      }
    }
    return texts;
  }
}
