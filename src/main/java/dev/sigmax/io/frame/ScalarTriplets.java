package dev.sigmax.io.frame;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.io.sparse.TripletColumns;
import dev.sigmax.io.sparse.Triplets;
import dev.sigmax.io.text.Cells;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Reading;
import java.io.IOException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A cursor over triplets in rows of single values, from a Dataset or a columnar file. */
public final class ScalarTriplets extends Triplets {
  /** The fields that make the triplets: the two ids, any value, and any type. */
  public static final class Choice implements Serializable {
    private static final long serialVersionUID = 1;

    public final ArrayList<Field> fields = new ArrayList<>();
    public final boolean named;
    public final boolean undirected;
    private final TripletColumns columns;
    private final boolean missingAllowed;

    /** The function gives a field's first value. */
    public Choice(String input, List<Field> all, Function<Field, String> first, Reading reading) {
      List<String> names = all.stream().map(field -> field.name).toList();
      TripletColumns.Evidence evidence =
          new TripletColumns.Evidence() {
            @Override
            public boolean isNoValue(int col) {
              return all.get(col).kind != Field.Kind.NUMBER || all.get(col).bookkeeping != null;
            }

            @Override
            public String first(int col) {
              return all.get(col).text ? first.apply(all.get(col)) : "";
            }
          };
      this.columns = new TripletColumns(input, names, names.size(), evidence, reading);
      IntStream.of(columns.places).forEach(col -> fields.add(all.get(col)));
      if (fields.size() < 2
          || !IntStream.range(0, fields.size())
              .allMatch(
                  k -> fields.get(k).kind == Field.Kind.NUMBER || (k < 2 && fields.get(k).text))) {
        throw Refusal.that(
            input,
            "has "
                + Text.listed(names)
                + ", where triplets need two ids and then an optional number.",
            "Give the order with {columns ROW,COLUMN,VALUE}.");
      }
      columns.confirm(reading.notes());
      this.named = fields.get(0).text || fields.get(1).text;
      this.undirected = reading.options().get(ReadOptions.UNDIRECTED) || columns.typedUndirected;
      this.missingAllowed = reading.allowsMissing();
      if (columns.type >= 0) {
        fields.add(all.get(columns.type));
      }
    }
  }

  private final Scalars rows;
  private final Choice choice;
  private final SplitReport report;
  private final long firstRow;

  /** Null unless the rows may change unseen. */
  private final @Nullable DoubleSummaryStatistics squares;

  /** If they are watched, the report gets a checksum. */
  public ScalarTriplets(
      Scalars rows, Choice choice, long firstRow, SplitReport report, boolean watched) {
    this.squares = watched ? new DoubleSummaryStatistics() : null;
    this.rows = rows;
    this.choice = choice;
    this.firstRow = firstRow;
    this.report = report;
  }

  @Override
  public boolean next() throws IOException {
    if (!rows.next()) {
      report.squares = squares == null ? new double[0] : new double[] {squares.getSum()};
      return false;
    }
    try {
      take();
    } catch (Fault fault) {
      throw fault.at("row " + (firstRow + report.records + 1));
    }
    if (squares != null) {
      int place =
          choice.named
              ? 31 * Arrays.hashCode(rowName) + Arrays.hashCode(colName)
              : Long.hashCode(31 * row + col);
      squares.accept(
          Double.isNaN(value) ? 0 : value * value * (1 + 0x1p-32 * (place * 0x9E3779B9)));
    }

    report.records++;
    return true;
  }

  private void take() throws Fault {
    if (choice.named) {
      rowName = present(rows.name(0));
      colName = present(rows.name(1));
    } else {
      row = rows.isWhole(0) ? unsigned(rows.whole(0)) : id((Number) present(rows.get(0)));
      col = rows.isWhole(1) ? unsigned(rows.whole(1)) : id((Number) present(rows.get(1)));
    }
    value = choice.columns.isWeighted() ? rows.real(2) : 1;

    if (Double.isInfinite(value) || (Double.isNaN(value) && !choice.missingAllowed)) {
      throw Fault.notFinite(value);
    }
    if (choice.columns.type >= 0) {
      choice.columns.requireSameType(String.valueOf(rows.get(choice.fields.size() - 1)));
    }
  }

  private static <T> T present(@Nullable T id) throws Fault {
    if (id == null) {
      throw new Fault("an id is null.", "Leave out such rows.");
    }
    return id;
  }

  /** A negative id, such as a hash, counts as the unsigned number with the same bits. */
  private static long id(Number number) throws Fault {
    if (number instanceof BigDecimal decimal
        && decimal.signum() >= 0
        && decimal.stripTrailingZeros().scale() <= 0
        && decimal.toBigInteger().bitLength() <= Long.SIZE) {
      return unsigned(decimal.longValue());
    }
    boolean whole =
        !(number instanceof Double || number instanceof Float || number instanceof BigDecimal);
    if (!whole && Cells.wholeOf(number.doubleValue()) < 0) {
      throw new Fault(
          number + " is no id.",
          "Use whole numbers or names, or choose other columns with {columns}.");
    }
    return unsigned(number.longValue());
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
