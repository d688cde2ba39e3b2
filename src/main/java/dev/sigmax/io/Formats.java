package dev.sigmax.io;

import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipException;
import org.apache.hadoop.conf.Configuration;

/** The formats that can be read, and which of them a file is in. */
public final class Formats {
  /** In the order of asking; a table is what remains. */
  private static final List<Format> ALL =
      List.of(new NpyFormat(), new IdxFormat(), new MatrixMarketFormat(), new TableFormat());

  private static final String UNPACK = "is compressed. Unpack it first.";
  private static final String RECODE = "is UTF-16 text. Save it as UTF-8.";

  /** The first bytes of files that would otherwise be refused with a puzzling message. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "BZh9", UNPACK,
          "PK\003\004", "is a zip archive, such as .npz or .xlsx. Save it as .npy or CSV.",
          "PAR1", "is Parquet, which can't be read. Save it as .npy or CSV.",
          "\377\376", RECODE,
          "\376\377", RECODE);

  private Formats() {}

  public static List<String> names() {
    return ALL.stream().map(Format::name).toList();
  }

  static Format of(InputFile file, Optional<String> forced, Configuration hadoop) {
    String head;
    try {
      head = file.head(hadoop);
    } catch (EOFException | ZipException e) {
      throw Fault.damagedGzip().in(file, 0);
    } catch (IOException e) {
      throw Locations.unreadable(file.name(), e);
    }
    for (Map.Entry<String, String> foreign : FOREIGN.entrySet()) {
      if (head.startsWith(foreign.getKey())) {
        throw new Fault("the file " + foreign.getValue()).in(file, 0);
      }
    }
    String name = file.name().toLowerCase(Locale.ROOT);
    Optional<Format> format =
        ALL.stream()
            .filter(f -> forced.map(f.name()::equals).orElseGet(() -> f.recognises(name, head)))
            .findFirst();
    if (file.isGzipped() && !format.map(Format::readsGzip).orElse(false)) {
      throw new Fault("the file " + UNPACK).in(file, 0);
    }
    return format.orElseThrow(
        () ->
            new Fault("this is binary data in an unknown format. Save it as .npy or CSV.")
                .in(file, 0));
  }
}
