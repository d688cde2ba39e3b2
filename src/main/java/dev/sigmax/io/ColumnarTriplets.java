package dev.sigmax.io;

import dev.sigmax.io.catalog.Sessions;
import dev.sigmax.io.delta.DeltaFile;
import dev.sigmax.io.delta.DeltaFrame;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.frame.FrameTriplets;
import dev.sigmax.io.frame.Witness;
import dev.sigmax.io.scan.Format;
import dev.sigmax.io.sparse.TripletFormat;
import dev.sigmax.message.Text;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Option;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import dev.sigmax.store.Locations;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Triplets in Parquet, ORC or Delta. Spark SQL reads them, since ids may be names or need all 64
 * bits.
 */
record ColumnarTriplets(String name) implements Format {
  static Format of(InputFile file, Format stored) {
    if (!List.of("parquet", "orc", "delta").contains(stored.name())) {
      throw new Fault(
              "its format is "
                  + stored.name()
                  + ", and triplets are read only from text, Parquet, ORC and Delta.",
              "Leave out {format}, or save the edges as Parquet.")
          .in(file, 0);
    }
    return new ColumnarTriplets(stored.name());
  }

  @Override
  public Text help() {
    return new TripletFormat().help();
  }

  @Override
  public boolean recognises(String fileName, String head) {
    return false;
  }

  @Override
  public List<Option<?>> ownOptions() {
    return List.of(ReadOptions.UNDIRECTED);
  }

  @Override
  public Attempt<List<RowSource>> open(List<InputFile> files, Reading reading) {
    InputFile first = files.get(0);
    if (reading.options().find(NormOptions.CHECKPOINT).isPresent()) {
      throw new Fault("triplets in this format can't have a checkpoint.", "Leave out {checkpoint}.")
          .in(first, 0);
    }
    String[] paths =
        files.stream()
            .map(file -> file.path().toString().replaceAll("[*?\\[\\]{}\\\\]", "\\\\$0"))
            .toArray(String[]::new);
    List<DeltaFile> logged = files.stream().flatMap(file -> file.delta().stream()).toList();
    if (logged.stream().map(file -> file.root).distinct().count() > 1) {
      throw new Fault(
              "triplets are read from one Delta table at a time.",
              "Use {each}, or unite them with {sql}.")
          .in(first, 0);
    }
    Dataset<Row> frame;
    try {
      // Else one part's columns would be taken for those of all.
      frame =
          Sessions.of(reading.spark())
              .read()
              .option("mergeSchema", true)
              .format(logged.isEmpty() ? name : "parquet")
              .load(paths);
    } catch (Exception e) {
      // Scala throws SparkException without declaring it.
      throw new Fault(
              "Spark SQL can't read it. It may be damaged or inside an archive, or its parts may"
                  + " differ in their types.",
              "Unpack it, or write it again.")
          .in(first, 0)
          .because(e);
    }
    return FrameTriplets.open(
            logged.isEmpty() ? first.name() : Locations.shown(new Path(logged.get(0).root)),
            logged.isEmpty() ? frame : DeltaFrame.of(frame, logged, reading),
            new Witness(),
            reading)
        .map(List::of);
  }
}
