package dev.sigmax.io.sparse;

import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.table.Decimal;
import dev.sigmax.io.table.TableHead;
import dev.sigmax.io.text.TextLayout;
import dev.sigmax.source.Reading;
import java.util.stream.IntStream;

/** One table of triplets, and which of its columns are which. */
final class TripletLayout extends TextLayout {
  private static final long serialVersionUID = 1;

  final TableHead head;
  final Decimal decimal;
  final TripletColumns columns;
  final boolean named;
  final boolean missingAllowed;
  final boolean undirected;

  /** Whether it is undirected, and an edge that is listed both ways is two edges. */
  final boolean multigraph;

  /** The first line's two ids, as they are written. */
  final String[] firstIds;

  TripletLayout(InputFile file, TableHead head, boolean named, Decimal decimal, Reading reading) {
    super(file, head.headLines, head.headBytes, reading);
    this.head = head;
    this.named = named;
    this.decimal = decimal;
    this.missingAllowed = reading.allowsMissing();
    this.columns = columnsOf(file, head, reading);
    columns.confirm(reading.notes());
    GraphHeader header = GraphHeader.of(file);
    this.undirected = header.isUndirected(file, reading) || columns.typedUndirected;
    this.multigraph = header.undirected() && header.multiple();
    this.firstIds =
        IntStream.of(columns.places)
            .limit(2)
            .mapToObj(col -> first(head, col))
            .toArray(String[]::new);
  }

  private static String first(TableHead head, int col) {
    return col < head.firstCells.size() ? head.firstCells.get(col) : "";
  }

  static TripletColumns columnsOf(InputFile file, TableHead head, Reading reading) {
    TripletColumns.Evidence evidence =
        new TripletColumns.Evidence() {
          @Override
          public boolean isNoValue(int col) {
            return head.hasOnlyWordsIn(col);
          }

          @Override
          public String first(int col) {
            return TripletLayout.first(head, col);
          }

          @Override
          public boolean looksLikeTimes(int col) {
            return head.times.get(col);
          }

          @Override
          public boolean hasRowNames() {
            return head.rowNames;
          }
        };
    return new TripletColumns(
        file.name(),
        head.names().subList(0, Math.min(head.width, head.names().size())),
        head.width,
        evidence,
        reading);
  }
}
