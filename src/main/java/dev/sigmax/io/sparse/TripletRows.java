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
import org.apache.hadoop.conf.Configuration;

/** A cursor over the triplets of one split. */
final class TripletRows extends Triplets {
  private final TripletLayout layout;
  private final SplitReport report;
  private final Lines lines;
  private final TableRows rows;
  private final TableNumbers numbers;

  TripletRows(Split<TripletLayout> split, Configuration hadoop, SplitReport report)
      throws IOException {
    this.layout = split.layout;
    this.report = report;
    this.lines = Lines.of(split, hadoop, report);
    this.rows = new TableRows(lines, layout.head, report);
    this.numbers = new TableNumbers(layout.decimal, layout.head.separator, report);
  }

  @Override
  public boolean next() throws IOException {
    if (!rows.next()) {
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
    if (layout.multigraph && row > col) {
      long larger = row;
      row = col;
      col = larger;
    }
    report.records++;
    return true;
  }

  private void take(Cells cell, int at) throws Fault {
    if (at == layout.columns[0]) {
      row = id(cell);
    } else if (at == layout.columns[1]) {
      col = id(cell);
    } else if (layout.isWeighted() && at == layout.columns[2]) {
      value = numbers.read(cell);
      if (!Double.isFinite(value) && !(layout.missingAllowed && cell.isMissing())) {
        throw numbers.fault(cell, value, Text.of("{columns} with only the two ids"));
      }
    }
  }

  private long id(Cells cell) throws Fault {
    if (cell.isWhole()) {
      return cell.whole() ^ Long.MIN_VALUE;
    }
    long id = Cells.wholeOf(numbers.read(cell));
    if (id < 0) {
      throw new Fault(
          cell.quoted() + " is no id.",
          "Use whole numbers from 0 to 2^64 - 1, or choose other columns with {columns}.");
    }
    return id ^ Long.MIN_VALUE;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
