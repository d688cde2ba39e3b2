package dev.sigmax.io.table;

import dev.sigmax.io.scan.Fault;
import dev.sigmax.io.text.Cells;
import dev.sigmax.io.text.Lines;
import dev.sigmax.io.text.Separator;
import java.io.IOException;
import java.util.Arrays;

/** A cursor over a split's rows, past comments, empty rows and a header that comes again. */
public final class TableRows {
  private final Lines lines;
  private final TableHead head;
  private final Cells cells;

  public TableRows(Lines lines, TableHead head) {
    this.lines = lines;
    this.head = head;
    this.cells = new Cells(lines, head.separator);
  }

  /** Moves to the next row, and sets {@link #cells} before its first cell. */
  public boolean next() throws IOException {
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
    if (Comments.isComment(lines, head.labelledRows)) {
      if (head.octave) {
        Comments.checkOctave(lines.text(), true);
      }
      return true;
    }
    cells.reset();
    while (cells.next()) {
      if (!cells.isEmpty()) {
        return false;
      }
    }
    return true;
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
            ? " Check that the file was not cut short."
            : " If the first row is no data, use --skip.";
    boolean marks = head.separator.is(Separator.COMMA) && Math.min(count, head.cells) == 1;
    return new Fault(
        "the row has "
            + cellCount(count)
            + ", but the first row has "
            + head.cells
            + ". Give every row the same number."
            + (marks ? " If the comma is a decimal mark, use --decimal comma." : remedy));
  }

  static String cellCount(int count) {
    return count + (count == 1 ? " cell" : " cells");
  }
}
