package dev.sigmax.io;

import dev.sigmax.io.catalog.Sessions;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.frame.FrameTriplets;
import dev.sigmax.io.frame.Witness;
import dev.sigmax.io.scan.Format;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Option;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Triplets in Parquet or ORC. Spark SQL reads them, since ids may be names or need all 64 bits. */
record ColumnarTriplets(String name) implements Format {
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
    Dataset<Row> frame;
    try {
      frame = Sessions.of(reading.spark()).read().format(name).load(paths);
    } catch (Exception e) {
      // Scala throws SparkException without declaring it.
      throw new Fault(
              "Spark SQL can't read it; it may be damaged, or inside an archive.",
              "Unpack it, or write it again.")
          .in(first, 0)
          .because(e);
    }
    return FrameTriplets.open(first.name(), frame, new Witness(), reading).map(List::of);
  }
}
