package dev.sigmax.io.frame;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.io.text.Cells;
import dev.sigmax.io.text.Lines;
import dev.sigmax.io.text.Numerals;
import dev.sigmax.io.text.VectorText;
import dev.sigmax.message.Text;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** The rows of a table with vectors in its cells. */
final class VectorTableRecords implements Records {
  private final VectorTableHead head;
  private final Lines lines;
  private final Cells cells;
  private final SplitReport report;
  private final Numerals numerals = Numerals.ofPrograms();
  private final FieldValue vector = new FieldValue();
  private final VectorText text = new VectorText(vector.values::add, vector.indices::add);

  /** For each of the file's columns, its place among the fields or −1. */
  private final int[] places;

  private final FieldValue[] values;

  /** Whether a column that was empty in the first rows must stay so. */
  private final boolean watching;

  VectorTableRecords(
      VectorTableHead head,
      Lines lines,
      SplitReport report,
      List<String> fields,
      boolean watching) {
    this.head = head;
    this.lines = lines;
    this.report = report;
    this.watching = watching;
    this.cells = new Cells(lines, head.separator, head.quoting);
    this.places = Stream.of(head.names).mapToInt(fields::indexOf).toArray();
    this.values = Stream.generate(FieldValue::new).limit(fields.size()).toArray(FieldValue[]::new);
  }

  @Override
  public boolean next() throws IOException {
    do {
      if (!lines.next()) {
        return false;
      }
    } while (lines.firstMark() < 0);
    cells.reset();
    int col = 0;
    for (; col < places.length && cells.next(); col++) {
      if (places[col] >= 0) {
        readCell(col, values[places[col]]);
      } else if (watching
          && head.contents[col] == VectorTableHead.Content.NOTHING
          && VectorTableHead.contentOf(cells).hasNumbers()) {
        throw SampledFields.unforeseen(head.names[col]);
      }
    }
    if (col < places.length || (cells.next() && !cells.isEmpty())) {
      throw new Fault(
          "the row has "
              + (col < places.length ? "fewer" : "more")
              + " cells than the first, which has "
              + places.length
              + ".",
          "Check its quotes, and that the file was not cut short.");
    }
    return true;
  }

  private void readCell(int col, FieldValue into) throws Fault {
    into.clear();
    try {
      if (head.contents[col] == VectorTableHead.Content.VECTOR && !cells.isMissing()) {
        vector.clear();
        cells.readVector(text);
        vector.finish(text.sparseSize);
        into.takeFrom(vector);
        if (text.labelled) {
          report.notice("the points' labels are no part of the matrix.");
        }
      } else if (!cells.isMissing()) {
        into.values.add(cells.number(numerals, false));
        into.finish(-1);
      }
    } catch (Fault fault) {
      throw head.names[col].isEmpty() ? fault : fault.at("column " + Text.quote(head.names[col]));
    }
  }

  @Override
  public void read(int field, FieldValue into) {
    into.takeFrom(values[field]);
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
