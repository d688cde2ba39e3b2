package dev.sigmax.io.table;

import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.text.TextLayout;
import dev.sigmax.plan.Shape;
import dev.sigmax.source.Reading;

/** One table, and what each of its columns is for. */
final class TableLayout extends TextLayout {
  private static final long serialVersionUID = 1;

  final TableHead head;
  final TableColumns columns;
  final Decimal decimal;
  final boolean missingAllowed;

  TableLayout(
      InputFile file, TableHead head, TableColumns columns, Decimal decimal, Reading reading) {
    super(file, head.headLines, head.headBytes, reading);
    this.head = head;
    this.columns = columns;
    this.decimal = decimal;
    this.missingAllowed = reading.allowsMissing();
  }

  /** Takes the first rows' length for typical. Their zeros may not be, so it counts every cell. */
  Shape shape() {
    double bytes = file().unpackedLength() / file().encoding().unit() - head.headBytes;
    double rows = Math.max(1, bytes / head.rowBytes);
    return new Shape(rows, columns.kept, rows * columns.kept);
  }
}
