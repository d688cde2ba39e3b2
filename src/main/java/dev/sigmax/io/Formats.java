package dev.sigmax.io;

import dev.sigmax.io.array.IdxFormat;
import dev.sigmax.io.array.NpyFormat;
import dev.sigmax.io.array.NpzFormat;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.frame.DeltaFormat;
import dev.sigmax.io.frame.OrcFormat;
import dev.sigmax.io.frame.ParquetFormat;
import dev.sigmax.io.scan.Format;
import dev.sigmax.io.sparse.LibsvmFormat;
import dev.sigmax.io.sparse.MatrixMarketFormat;
import dev.sigmax.io.sparse.TripletFormat;
import dev.sigmax.io.table.TableFormat;
import dev.sigmax.options.Option;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** The formats that can be read, and which of them a file is in. */
public final class Formats {
  private static final Format DELTA = new DeltaFormat();

  /** In the order of asking; a table is what remains. */
  private static final List<Format> ALL =
      List.of(
          new NpyFormat(),
          new NpzFormat(),
          new IdxFormat(),
          new ParquetFormat(),
          new OrcFormat(),
          DELTA,
          new MatrixMarketFormat(),
          new LibsvmFormat(),
          new TripletFormat(),
          new TableFormat());

  /** The option that names one of them. */
  public static final Option<String> OPTION =
      Option.of(
              ReadOptions.FORMAT.name(),
              String.class,
              "FORMAT",
              String.join(", ", names())
                  + ". Default: told from the content and the name, except triplets.")
          .oneOf(names());

  /** All the options about reading that are written as text. */
  public static final List<Option<?>> OPTIONS =
      Stream.concat(Stream.of(OPTION), ReadOptions.ALL.stream()).toList();

  private Formats() {}

  private static List<String> names() {
    return ALL.stream().map(Format::name).toList();
  }

  static Format of(InputFile file, Options options, Configuration hadoop) {
    String head = file.refusing(() -> file.examine(hadoop));
    if (file.delta().isPresent()) {
      return DELTA;
    }
    String name = file.name().toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|bz2)$", "");
    ForeignKinds.refuseBinary(file, name, head);
    String belowSkipped =
        head.lines().skip(options.get(ReadOptions.SKIP)).collect(Collectors.joining("\n"));
    Format found =
        ALL.stream()
            .filter(
                format ->
                    options
                        .find(ReadOptions.FORMAT)
                        .map(format.name()::equals)
                        .orElseGet(
                            () -> format.recognises(name, format.isText() ? belowSkipped : head)))
            .findFirst()
            .orElseThrow(
                () ->
                    new Fault(
                            "this is binary data in an unknown format.",
                            "Save it as CSV, .npy or Parquet.")
                        .in(file, 0));
    if (found instanceof TableFormat || found instanceof TripletFormat) {
      ForeignKinds.refuseText(file, name, belowSkipped + "\n", options);
    }
    return found;
  }
}
