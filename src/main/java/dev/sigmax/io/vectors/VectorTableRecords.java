package dev.sigmax.io.vectors;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.frame.Field;
import dev.sigmax.io.frame.FieldValue;
import dev.sigmax.io.frame.Records;
import dev.sigmax.io.frame.SampledFields;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.io.table.Content;
import dev.sigmax.io.table.TableNumbers;
import dev.sigmax.io.table.TableRows;
import dev.sigmax.io.table.VectorCells;
import dev.sigmax.io.text.Cells;
import dev.sigmax.io.text.Lines;
import dev.sigmax.io.text.VectorText;
import dev.sigmax.message.Text;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of a table with vectors in its cells. */
final class VectorTableRecords implements Records {
  /** Such as [0,5 1,25]. */
  private static final Pattern DECIMAL_COMMAS =
      Pattern.compile("[\\[(] *+-?[0-9]++,[0-9][0-9eE+-]*+,? ++-?[0-9]");

  /** Whether a vector had a label, as Spark's points do. */
  boolean metLabel;

  private final VectorTableLayout layout;
  private final Lines lines;
  private final TableRows rows;
  private final TableNumbers numbers;
  private final FieldValue vector = new FieldValue();
  private final VectorText text = new VectorText(vector.values::add, vector.indices::add);

  /** For each of the file's columns, its place among the fields or −1. */
  private final int[] places;

  private final FieldValue[] values;
  private int[] copied = {};

  /** Whether a column that was empty in the first rows must stay so. */
  private final boolean watching;

  VectorTableRecords(
      VectorTableLayout layout,
      Lines lines,
      SplitReport report,
      List<String> fields,
      boolean watching) {
    this.layout = layout;
    this.lines = lines;
    this.watching = watching;
    this.rows = new TableRows(lines, layout.head, report);
    this.numbers = new TableNumbers(layout.decimal, layout.head.separator, report);
    this.places = Stream.of(layout.names).mapToInt(fields::indexOf).toArray();
    this.values = Stream.generate(FieldValue::new).limit(fields.size()).toArray(FieldValue[]::new);
  }

  @Override
  public boolean next() throws IOException {
    if (!rows.next()) {
      return false;
    }
    Cells cells = rows.cells();
    int col = 0;
    boolean surplus = false;
    for (; cells.next(); col++) {
      if (col >= places.length) {
        surplus |= !cells.isEmpty();
      } else if (places[col] >= 0) {
        readCell(cells, col, values[places[col]]);
      } else if (watching
          && layout.contents[col] == Content.NOTHING
          && (numbers.isAnyNumber(cells) || VectorCells.isVector(cells))) {
        throw SampledFields.unforeseen(layout.names[col]);
      }
    }
    if (surplus || col < places.length) {
      throw rows.ragged(col);
    }
    return true;
  }

  private void readCell(Cells cell, int col, FieldValue into) throws Fault {
    into.clear();
    try {
      if (layout.contents[col] == Content.VECTOR && !cell.isMissing()) {
        readVector(cell, into);
      } else if (!cell.isMissing()) {
        double value = numbers.read(cell);
        if (!Double.isFinite(value)) {
          throw numbers.fault(cell, value, Text.of("{drop %s}", layout.head.argument(col)));
        }
        into.values.add(value);
        into.finish(-1);
      }
    } catch (Fault fault) {
      throw layout.names[col].isEmpty()
          ? fault
          : fault.at("column " + Text.quote(layout.names[col]));
    }
  }

  private void readVector(Cells cell, FieldValue into) throws Fault {
    if (!cell.has('.') && cell.has(' ') && DECIMAL_COMMAS.matcher(cell.text()).lookingAt()) {
      throw new Fault(
          "the vector seems to have decimal commas, which can't be told from those between its"
              + " numbers.",
          "Write it with decimal points.");
    }
    vector.clear();
    cell.readVector(text);
    vector.finish(text.sparseSize);
    into.takeFrom(vector);
    metLabel |= text.labelled;
  }

  @Override
  public void read(int field, FieldValue into) {
    into.takeFrom(values[field]);
  }

  VectorTableRecords copying(List<Field> fields) {
    copied = fields.stream().mapToInt(field -> List.of(layout.names).indexOf(field.name)).toArray();
    return this;
  }

  @Override
  public @Nullable Object[] cells() throws IOException {
    return rows.texts(copied);
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
