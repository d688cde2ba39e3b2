package dev.sigmax.model;

import dev.sigmax.kernel.block.KeptColumns;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.io.Serializable;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** A number for each of some columns, and one for all the others. */
final class ColumnValues implements Serializable {
  private static final long serialVersionUID = 1;

  private final KeptColumns columns;
  private final double[] values;
  private final double usual;

  ColumnValues(KeptColumns columns, double[] values, double usual) {
    this.columns = columns;
    this.values = values;
    this.usual = usual;
  }

  static ColumnValues all(double usual) {
    return new ColumnValues(KeptColumns.all(0), new double[0], usual);
  }

  double of(int col) {
    int place = columns.placeOf(col);
    return place < 0 ? usual : values[place];
  }

  OptionalInt firstColumn(DoublePredicate test) {
    return IntStream.range(0, values.length)
        .filter(place -> test.test(values[place]))
        .map(columns::columnAt)
        .findFirst();
  }

  ColumnValues serialize(Fields fields) throws IOException {
    return new ColumnValues(
        columns.serialize(fields.within("columns")), fields.of("values", values), usual);
  }
}
