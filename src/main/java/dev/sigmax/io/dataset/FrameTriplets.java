package dev.sigmax.io.dataset;

import dev.sigmax.io.frame.ScalarTriplets;
import dev.sigmax.io.sparse.TripletBatch;
import dev.sigmax.io.sparse.TripletScan;
import dev.sigmax.io.sparse.TripletSource;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;

/** A Dataset with a row for each entry or edge, as Spark's users hold a graph. */
public final class FrameTriplets implements TripletScan {
  private final JavaRDD<InternalRow> rows;
  private final StructType schema;
  private final RddScan scan;
  private final Reading reading;
  private final ScalarTriplets.Choice choice;

  private FrameTriplets(
      JavaRDD<InternalRow> rows,
      StructType schema,
      RddScan scan,
      ScalarTriplets.Choice choice,
      Reading reading) {
    this.schema = schema;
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
    Dataset<Row> selected =
        frame.select(choice.fields.stream().map(all::columnOf).toArray(Column[]::new));
    RddScan scan =
        new RddScan(name, checksum, "Cache it first, or run again while nothing writes to it.");
    return TripletSource.open(
        name,
        new FrameTriplets(InternalRows.of(selected), selected.schema(), scan, choice, reading),
        choice.named,
        choice.undirected,
        reading);
  }

  @Override
  public ReportedRdd<TripletBatch> read(double nameBytes) {
    ScalarTriplets.Choice own = choice;
    StructType types = schema;
    return scan.read(
        rows,
        (some, report) ->
            TripletBatch.reader(
                new ScalarTriplets(new InternalScalars(some, types), own, 0, report, true),
                report.split,
                nameBytes));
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

  @Override
  public List<String> idTypes(boolean named) {
    return List.of(
        schema.fields()[0].dataType().catalogString(),
        schema.fields()[1].dataType().catalogString());
  }
}
