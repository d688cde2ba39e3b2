package dev.sigmax.io.frame;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.io.sparse.TripletColumns;
import dev.sigmax.io.sparse.TripletScan;
import dev.sigmax.io.sparse.TripletSource;
import dev.sigmax.io.sparse.Triplets;
import dev.sigmax.io.text.Cells;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import dev.sigmax.source.Selection;
import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;

/** A Dataset with a row for each entry or edge, as Spark's users hold a graph. */
public final class FrameTriplets implements TripletScan {
  private final JavaRDD<Row> rows;
  private final RddScan scan;
  private final Reading reading;
  private final boolean named;

  private FrameTriplets(JavaRDD<Row> rows, RddScan scan, boolean named, Reading reading) {
    this.rows = rows.getNumPartitions() > 0 ? rows : reading.spark().parallelize(List.of(), 1);
    this.scan = scan;
    this.named = named;
    this.reading = reading;
  }

  /** The columns are those that the options name, in that order, and else the first three. */
  public static Attempt<RowSource> open(
      String name, Dataset<Row> frame, Witness witness, Reading reading) {
    Options options = reading.options();
    FrameFields all = new FrameFields(name, frame, options, true);
    List<String> names = all.fields.stream().map(field -> field.name).toList();
    List<Field> listed =
        IntStream.of(Selection.inOrder(name, names, names.size(), reading))
            .mapToObj(all.fields::get)
            .toList();
    boolean chosen = !options.get(ReadOptions.COLUMNS).isEmpty();
    boolean weighted =
        listed.size() > 2
            && (chosen
                || (listed.get(2).kind == Field.Kind.NUMBER && listed.get(2).bookkeeping == null));
    Column[] columns =
        listed.stream().limit(weighted ? 3 : 2).map(all::columnOf).toArray(Column[]::new);
    List<DataType> types =
        Stream.of(frame.select(columns).schema().fields()).map(StructField::dataType).toList();
    boolean fit =
        IntStream.range(0, types.size())
            .allMatch(
                k ->
                    types.get(k) instanceof NumericType
                        || (k < 2 && types.get(k) instanceof StringType));
    if (columns.length < 2
        || !fit
        || (!chosen
            && listed.stream()
                .limit(2)
                .anyMatch(field -> TripletColumns.namesValues(field.name)))) {
      throw Refusal.that(
          name,
          "has "
              + Text.listed(names)
              + ", where triplets need two ids and then an optional number.",
          "Give the order with {columns ROW,COLUMN,VALUE}.");
    }
    TripletColumns.leaveOut(
        name,
        listed.stream().skip(columns.length).map(field -> field.name).toList(),
        reading.notes());
    if (weighted && !chosen) {
      TripletColumns.noteWeights(name, listed.get(2).name, false, reading.notes());
    }
    boolean named = types.stream().anyMatch(type -> type instanceof StringType);
    RddScan scan =
        new RddScan(name, witness, "Cache it first, or run again while nothing writes to it.");
    return TripletSource.open(
        name,
        new FrameTriplets(frame.select(columns).javaRDD(), scan, named, reading),
        named,
        options.get(ReadOptions.UNDIRECTED),
        reading);
  }

  @Override
  public <T> ReportedRdd<T> read(Use<T> use) {
    boolean names = named;
    boolean missingAllowed = reading.allowsMissing();
    return scan.read(
        rows,
        (some, report) -> use.of(new Cursor(some, report, names, missingAllowed), report.split));
  }

  @Override
  public Attempt<Long> confirm() {
    return Attempt.done(scan.confirm());
  }

  @Override
  public int partitions(double workingBytes) {
    int cores = Capacity.cores(reading.spark());
    double heapfuls = workingBytes / Capacity.of(reading.spark(), cores).taskHeap();
    return reading
        .options()
        .find(ReadOptions.PARTITIONS)
        .orElse(
            (int)
                Math.max(
                    Math.ceil(2 * heapfuls), Math.min(cores, Math.ceil(workingBytes / 0x1p22))));
  }

  private static final class Cursor extends Triplets {
    private final Iterator<Row> rows;
    private final SplitReport report;
    private final boolean named;
    private final boolean missingAllowed;
    private final DoubleSummaryStatistics squares = new DoubleSummaryStatistics();

    Cursor(Iterator<Row> rows, SplitReport report, boolean named, boolean missingAllowed) {
      this.rows = rows;
      this.report = report;
      this.named = named;
      this.missingAllowed = missingAllowed;
    }

    @Override
    public boolean next() throws Fault {
      if (!rows.hasNext()) {
        report.squares = new double[] {squares.getSum()};
        return false;
      }
      try {
        take(rows.next());
      } catch (Fault fault) {
        throw fault.at("row " + (report.records + 1));
      }
      int place =
          named ? 31 * rowName.hashCode() + colName.hashCode() : Long.hashCode(31 * row + col);
      squares.accept(
          Double.isNaN(value) ? 0 : value * value * (1 + 0x1p-32 * (place * 0x9E3779B9)));
      report.records++;
      return true;
    }

    private void take(Row entry) throws Fault {
      if (entry.isNullAt(0) || entry.isNullAt(1)) {
        throw new Fault("an id is null.", "Leave out such rows.");
      }
      if (named) {
        rowName = entry.get(0).toString();
        colName = entry.get(1).toString();
      } else {
        row = id((Number) entry.get(0));
        col = id((Number) entry.get(1));
      }
      value =
          entry.size() < 3
              ? 1
              : entry.isNullAt(2) ? Double.NaN : ((Number) entry.get(2)).doubleValue();
      if (Double.isInfinite(value) || (Double.isNaN(value) && !missingAllowed)) {
        throw Fault.notFinite(value);
      }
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
    public void close() {
      // Spark ends the partition's own iterator.
    }
  }
}
