package dev.sigmax.io.table;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.scan.CopyingReader;
import dev.sigmax.io.scan.Split;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.io.text.Cells;
import dev.sigmax.io.text.Lines;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.DenseRows;
import dev.sigmax.message.Text;
import dev.sigmax.source.ReadHint;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Parses one split of a table straight into blocks. */
final class TableReader implements CopyingReader {
  private static final Pattern TOTAL =
      Pattern.compile("(?i)(grand |sub)?totals?:?|sum(me)?:?|gesamt:?|average|mean");

  private final TableLayout layout;
  private final SplitReport report;
  private final Lines lines;
  private final TableRows rows;
  private final TableNumbers numbers;
  private final int[] roles;
  private final BitSet surprises = new BitSet();
  private @Nullable List<@Nullable Object[]> copies;

  TableReader(Split<TableLayout> split, Configuration hadoop, SplitReport report)
      throws IOException {
    this.layout = split.layout;
    this.report = report;
    this.lines = Lines.of(split, hadoop, report);
    this.rows = new TableRows(lines, layout.head, report);
    this.numbers = new TableNumbers(layout.decimal, layout.head.separator, report);
    this.roles = layout.columns.roles;
  }

  @Override
  public @Nullable Block next() throws IOException {
    DenseRows block = new DenseRows(layout.columns.kept, report.records > 0);
    while (!block.isFull() && rows.next()) {
      readRow(block);
      block.endRow();
      if (copies != null) {
        copies.add(rows.texts(layout.columns.copied));
      }
      report.records++;
    }
    return block.isEmpty() ? null : block.build();
  }

  @Override
  public void copyInto(List<@Nullable Object[]> cells) {
    copies = cells;
  }

  private void readRow(DenseRows block) throws IOException {
    Cells cells = rows.cells();
    int col = 0;
    for (; col < roles.length && cells.next(); col++) {
      if (roles[col] >= 0) {
        block.add(roles[col], number(cells, col));
      } else {
        passOver(cells, col, roles[col] == TableColumns.WATCHED);
      }
    }
    boolean ragged = col < roles.length;
    // What follows the last column is a trailing separator, unless something stands there.
    for (; cells.next(); col++) {
      ragged |= col >= layout.head.cells && !cells.isEmpty();
      if (col < layout.head.cells) {
        passOver(cells, col, true);
      }
    }
    if (ragged) {
      throw rows.ragged(col);
    }
  }

  private double number(Cells cell, int col) throws Fault {
    try {
      double value = numbers.read(cell);
      if (Double.isFinite(value) || (layout.missingAllowed && cell.isMissing())) {
        return value;
      }
      throw numbers.fault(cell, value, Text.of("{drop %s}", layout.head.argument(col)));
    } catch (Fault fault) {
      throw fault.at(layout.head.place(col));
    }
  }

  private void passOver(Cells cell, int col, boolean watched) throws Fault {
    TableHead head = layout.head;
    if (watched && !head.worded.get(col) && !cell.isEmpty() && VectorCells.isVector(cell.text())) {
      throw VectorCells.fault(Optional.of(head.argument(col))).at(head.place(col));
    }
    if (col == 0
        && !head.labelledRows
        && !cell.isWhole()
        && !numbers.isAnyNumber(cell)
        && !cell.isMissing()) {
      report.learn(ReadHint.of(ReadHint.Topic.LABELS));
    }
    if (watched && !surprises.get(col) && numbers.isAnyNumber(cell)) {
      surprises.set(col);
      report.learn(new ReadHint(ReadHint.Topic.NUMBER_IN_COLUMN, col));
    }
    if (col == 0 && isTotal(cell)) {
      report.warn("a row named like a total was counted as data. If it is one, remove it.");
    }
  }

  private static boolean isTotal(Cells label) {
    return label.startsWithOneOf("tTsSgGaAmM")
        && label.length() <= 12
        && TOTAL.matcher(label.text()).matches();
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
