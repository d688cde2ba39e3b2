package dev.sigmax.io.dataset;

import dev.sigmax.io.frame.ScalarTriplets;
import dev.sigmax.io.frame.Scalars;
import dev.sigmax.io.sparse.TripletScan;
import dev.sigmax.io.sparse.TripletSource;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** A Dataset with a row for each entry or edge, as Spark's users hold a graph. */
public final class FrameTriplets implements TripletScan {
  private final JavaRDD<Row> rows;
  private final RddScan scan;
  private final Reading reading;
  private final ScalarTriplets.Choice choice;

  private FrameTriplets(
      JavaRDD<Row> rows, RddScan scan, ScalarTriplets.Choice choice, Reading reading) {
    this.rows = rows.getNumPartitions() > 0 ? rows : reading.spark().parallelize(List.of(), 1);
    this.scan = scan;
    this.choice = choice;
    this.reading = reading;
  }

  public static Attempt<RowSource> open(
      String name, Dataset<Row> frame, RowChecksum checksum, Reading reading) {
    FrameFields all = new FrameFields(name, frame, reading.options(), true);
    ScalarTriplets.Choice choice =
        new ScalarTriplets.Choice(
            name,
            all.fields,
            field ->
                frame.select(all.columnOf(field)).takeAsList(1).stream()
                    .map(Row::mkString)
                    .findFirst()
                    .orElse(""),
            reading);
    JavaRDD<Row> rows =
        frame.select(choice.fields.stream().map(all::columnOf).toArray(Column[]::new)).javaRDD();
    RddScan scan =
        new RddScan(name, checksum, "Cache it first, or run again while nothing writes to it.");
    return TripletSource.open(
        name,
        new FrameTriplets(rows, scan, choice, reading),
        choice.named,
        choice.undirected,
        reading);
  }

  @Override
  public <T> ReportedRdd<T> read(Use<T> use) {
    ScalarTriplets.Choice own = choice;
    return scan.read(
        rows,
        (some, report) -> use.of(new ScalarTriplets(new Rows(some), own, 0, report), report.split));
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

  private static final class Rows implements Scalars {
    private final Iterator<Row> rows;
    private @Nullable Row row;

    Rows(Iterator<Row> rows) {
      this.rows = rows;
    }

    @Override
    public boolean next() {
      row = rows.hasNext() ? rows.next() : null;
      return row != null;
    }

    @Override
    public @Nullable Object get(int field) {
      return Objects.requireNonNull(row).get(field);
    }

    @Override
    public void close() {
      // Spark ends the partition's own iterator.
    }
  }
}
