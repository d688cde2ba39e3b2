package dev.sigmax.io.sparse;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.table.Decimal;
import dev.sigmax.io.table.TableHead;
import dev.sigmax.io.text.TextLayout;
import dev.sigmax.message.Text;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Reading;
import dev.sigmax.source.Selection;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One file of triplets, and which of its columns are which. */
final class TripletLayout extends TextLayout {
  private static final long serialVersionUID = 1;

  final TableHead head;
  final Decimal decimal;
  final boolean missingAllowed;
  final boolean undirected;

  /** Whether it is undirected, and an edge that is listed both ways is two edges. */
  final boolean multigraph;

  /** The file's columns of the row, the column and, if there is one, the value. */
  final int[] columns;

  TripletLayout(InputFile file, TableHead head, Decimal decimal, Reading reading) {
    super(file, head.headLines, head.headBytes, reading);
    this.head = head;
    this.decimal = decimal;
    this.missingAllowed = reading.allowsMissing();
    GraphHeader header = GraphHeader.of(file);
    this.undirected = reading.options().get(ReadOptions.UNDIRECTED) || header.undirected();
    this.multigraph = header.undirected() && header.multiple();
    if (!reading.options().get(ReadOptions.UNDIRECTED) && undirected) {
      reading.notes().notice(file.name(), GraphHeader.MIRRORED);
    }
    List<String> names = head.names().subList(0, Math.min(head.width, head.names().size()));
    int[] listed = Selection.inOrder(file.name(), names, head.width, reading);
    int first =
        head.rowNames && listed[0] == 0 && reading.options().get(ReadOptions.COLUMNS).isEmpty()
            ? 1
            : 0;
    this.columns = Arrays.copyOfRange(listed, first, Math.min(listed.length, first + 3));
    if (columns.length < 2) {
      throw new Fault(
              "triplets need a row and a column on each line.",
              "Check {format}, {separator} and {columns}.")
          .in(file, 0);
    }
    for (int k = 0;
        k < 2 && head.hasHeader && reading.options().get(ReadOptions.COLUMNS).isEmpty();
        k++) {
      if (TripletColumns.namesValues(head.nameOf(columns[k]))) {
        throw TripletColumns.valuesAsIds().at(head.place(columns[k])).in(file, 0);
      }
    }
    List<String> unused =
        IntStream.range(0, listed.length)
            .filter(k -> k < first || k >= first + 3)
            .mapToObj(k -> head.nameOf(listed[k]))
            .toList();
    TripletColumns.leaveOut(file.name(), unused, reading.notes());
    if (reading.options().get(ReadOptions.COLUMNS).isEmpty()) {
      warnOfTimes(reading);
    }
  }

  private void warnOfTimes(Reading reading) {
    for (int k = 0; k < columns.length; k++) {
      if (head.times.get(columns[k]) && (k == 2 || isWeighted())) {
        reading
            .notes()
            .notice(
                file().name(),
                "%s looks like times, but was read as %s",
                head.place(columns[k]),
                k == 2
                    ? Text.of(
                        "the weights. To give each line the weight 1, use {columns %s,%s}.",
                        head.argument(columns[0]), head.argument(columns[1]))
                    : Text.of("ids. If that is wrong, choose the columns with {columns}."));
      }
    }
  }

  boolean isWeighted() {
    return columns.length == 3;
  }
}
