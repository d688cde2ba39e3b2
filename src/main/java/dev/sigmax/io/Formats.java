package dev.sigmax.io;

import dev.sigmax.io.array.IdxFormat;
import dev.sigmax.io.array.NpyFormat;
import dev.sigmax.io.array.NpzFormat;
import dev.sigmax.io.frame.OrcFormat;
import dev.sigmax.io.frame.ParquetFormat;
import dev.sigmax.io.scan.Fault;
import dev.sigmax.io.scan.Format;
import dev.sigmax.io.scan.InputFile;
import dev.sigmax.io.scan.ReadOptions;
import dev.sigmax.io.sparse.LibsvmFormat;
import dev.sigmax.io.sparse.MatrixMarketFormat;
import dev.sigmax.io.sparse.TripletFormat;
import dev.sigmax.io.table.TableFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;

/** The formats that can be read, and which of them a file is in. */
public final class Formats {
  /** In the order of asking; a table is what remains. */
  private static final List<Format> ALL =
      List.of(
          new NpyFormat(),
          new NpzFormat(),
          new IdxFormat(),
          new ParquetFormat(),
          new OrcFormat(),
          new MatrixMarketFormat(),
          new LibsvmFormat(),
          new TripletFormat(),
          new TableFormat());

  private static final String CONVERT = ", which can't be read. Save it as CSV, .npy or Parquet.";
  private static final String UNPACK = ". Unpack it, or pack it with gzip or bzip2.";

  /** The first bytes of files that would otherwise be refused with a puzzling message. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "\3757zXZ", "packed with xz" + UNPACK,
          "\050\265\057\375", "packed with zstd" + UNPACK,
          "\320\317\021\340", "an Excel workbook" + CONVERT,
          "\211HDF", "HDF5" + CONVERT,
          "MATLAB 5.0 MAT", "a MAT-file" + CONVERT,
          "MATLAB 7.3 MAT", "a MAT-file" + CONVERT,
          "ARROW1\0", "Arrow or Feather" + CONVERT);

  private Formats() {}

  public static List<String> names() {
    return ALL.stream().map(Format::name).toList();
  }

  static Format of(InputFile file, ReadOptions options, Configuration hadoop) {
    String head = file.refusing(() -> file.examine(hadoop));
    FOREIGN.forEach(
        (start, what) -> {
          if (head.startsWith(start)) {
            throw new Fault("the file is " + what).in(file, 0);
          }
        });
    if (head.startsWith("ustar", 257)) {
      throw new Fault("the file is a tar archive. Unpack it, and name the matrix in it.")
          .in(file, 0);
    }
    String name = file.name().toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|bz2)$", "");
    String belowSkipped = head.lines().skip(options.skip).collect(Collectors.joining("\n"));
    return ALL.stream()
        .filter(
            format ->
                options
                    .format
                    .map(format.name()::equals)
                    .orElseGet(
                        () -> format.recognises(name, format.isText() ? belowSkipped : head)))
        .findFirst()
        .orElseThrow(
            () ->
                new Fault(
                        "this is binary data in an unknown format. Save it as CSV, .npy or"
                            + " Parquet.")
                    .in(file, 0));
  }
}
