package dev.sigmax.io.sparse;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.scan.Split;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.io.table.TableNumbers;
import dev.sigmax.io.table.TableRows;
import dev.sigmax.io.text.Cells;
import dev.sigmax.io.text.Lines;
import dev.sigmax.message.Text;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;

/** A cursor over the triplets of one split of a table. */
final class TripletRows extends Triplets {
  private static final int MOST_NAME_BYTES = 4096;

  private final TripletLayout layout;
  private final int[] places;
  private final SplitReport report;
  private final Lines lines;
  private final TableRows rows;
  private final TableNumbers numbers;

  /**
   * Two spellings of a number differ in length, and the longer starts with 0. By the kind of id.
   */
  private final int[] shortestIds = {Integer.MAX_VALUE, Integer.MAX_VALUE};

  private final int[] longestPaddedIds = new int[2];

  TripletRows(Split<TripletLayout> split, Configuration hadoop, SplitReport report)
      throws IOException {
    this.layout = split.layout;
    this.places = layout.columns.places;
    this.report = report;
    this.lines = Lines.of(split, hadoop, report);
    this.rows = new TableRows(lines, layout.head, report);
    this.numbers = new TableNumbers(layout.decimal, layout.head.separator, report);
    for (int end = 0; end < 2; end++) {
      String id = layout.firstIds[end];
      if (id.matches("[0-9]+")) {
        noteSpelling(end, id.length(), id.startsWith("0"));
      }
    }
  }

  @Override
  public boolean next() throws IOException {
    if (!rows.next()) {
      if (!layout.named
          && (shortestIds[0] < longestPaddedIds[0] || shortestIds[1] < longestPaddedIds[1])) {
        report.warn(
            "some ids have leading zeros and others are shorter, so ids such as 007 and 7 counted"
                + " as one. If they are names, put a letter before each.");
      }
      return false;
    }
    Cells cells = rows.cells();
    int at = 0;
    boolean surplus = false;
    for (; cells.next(); at++) {
      surplus |= at >= layout.head.width && !cells.isEmpty();
      try {
        take(cells, at);
      } catch (Fault fault) {
        throw fault.at(layout.head.place(at));
      }
    }
    if (surplus || at < layout.head.width) {
      throw rows.ragged(at);
    }
    // Either way round, these are further edges between the same nodes.
    if (layout.multigraph
        && (layout.named ? Arrays.compareUnsigned(rowName, colName) > 0 : row > col)) {
      reverse();
    }
    report.records++;
    return true;
  }

  private void reverse() {
    long larger = row;
    row = col;
    col = larger;
    byte[] later = rowName;
    rowName = colName;
    colName = later;
  }

  private void take(Cells cell, int at) throws Fault {
    if (at == places[0] && layout.named) {
      rowName = name(cell);
    } else if (at == places[1] && layout.named) {
      colName = name(cell);
    } else if (at == places[0]) {
      row = id(cell, 0);
    } else if (at == places[1]) {
      col = id(cell, 1);
    } else if (places.length > 2 && at == places[2]) {
      value = numbers.read(cell);
      if (!Double.isFinite(value) && !(layout.missingAllowed && cell.isMissing())) {
        throw numbers.fault(cell, value, Text.of("{columns} with only the two ids"));
      }
    } else if (at == layout.columns.type) {
      layout.columns.requireSameType(cell.text());
    }
  }

  private static byte[] name(Cells cell) throws Fault {
    if (cell.isEmpty()) {
      throw new Fault("an id is empty.", "Give each edge both its ends.");
    }
    if (cell.length() > MOST_NAME_BYTES) {
      throw new Fault("a name is longer than 4,096 bytes.", "Shorten it, or check {separator}.");
    }
    return cell.text().getBytes(StandardCharsets.UTF_8);
  }

  private long id(Cells cell, int end) throws Fault {
    if (cell.isWhole()) {
      noteSpelling(end, cell.length(), cell.startsWithOneOf("0"));
      return unsigned(cell.whole());
    }
    long id = Cells.wholeOf(numbers.read(cell));
    if (id < 0) {
      throw new Fault(
          cell.quoted() + " is no id.",
          "Use whole numbers from 0 to 2^64 - 1, or choose other columns with {columns}.");
    }
    return unsigned(id);
  }

  private void noteSpelling(int end, int length, boolean padded) {
    int kind = layout.undirected ? 0 : end;
    shortestIds[kind] = Math.min(shortestIds[kind], length);
    longestPaddedIds[kind] = Math.max(longestPaddedIds[kind], padded ? length : 0);
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
