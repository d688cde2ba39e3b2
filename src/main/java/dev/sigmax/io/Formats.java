package dev.sigmax.io;

import dev.sigmax.io.array.Hdf5Format;
import dev.sigmax.io.array.IdxFormat;
import dev.sigmax.io.array.MatFormat;
import dev.sigmax.io.array.NpyFormat;
import dev.sigmax.io.array.NpzFormat;
import dev.sigmax.io.array.SafetensorsFormat;
import dev.sigmax.io.array.VecsFormat;
import dev.sigmax.io.arrow.ArrowFormat;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.frame.ColumnarTriplets;
import dev.sigmax.io.json.JsonFormat;
import dev.sigmax.io.orc.OrcFormat;
import dev.sigmax.io.parquet.DeltaFormat;
import dev.sigmax.io.parquet.ParquetFormat;
import dev.sigmax.io.scan.Format;
import dev.sigmax.io.sparse.LibsvmFormat;
import dev.sigmax.io.sparse.MatrixMarketFormat;
import dev.sigmax.io.sparse.TripletFormat;
import dev.sigmax.io.table.WordVectorsFormat;
import dev.sigmax.message.Text;
import dev.sigmax.options.Option;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** The formats that can be read, and which of them a file is in. */
public final class Formats {
  private static final Format WORDS = new WordVectorsFormat();
  private static final Format DELTA = new DeltaFormat();

  /** In the order of asking; a table is what remains. */
  private static final List<Format> ALL =
      List.of(
          new NpyFormat(),
          new NpzFormat(),
          new VecsFormat(),
          new SafetensorsFormat(),
          new IdxFormat(),
          new ParquetFormat(),
          new OrcFormat(),
          new ArrowFormat(),
          new MatFormat(),
          new Hdf5Format(),
          DELTA,
          new MatrixMarketFormat(),
          new LibsvmFormat(),
          new TripletFormat(),
          new JsonFormat(),
          WORDS,
          new AnyTableFormat());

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

  /** What each is for, by its name. */
  public static SortedMap<String, Text> help() {
    return new TreeMap<>(ALL.stream().collect(Collectors.toMap(Format::name, Format::help)));
  }

  private static List<String> names() {
    return ALL.stream().map(Format::name).toList();
  }

  /**
   * A file and its format. For an archive it is the chosen member, of which there may be things to
   * say.
   */
  record Examined(InputFile file, Format format, List<Text> notices) {}

  /** Its first bytes, unless it is of a kind that can't be read. */
  static String head(InputFile file, Configuration hadoop, int keptBytes) {
    String head =
        file.refusing(
            () -> {
              file.fetchEnds(hadoop, keptBytes);
              return file.examine(hadoop);
            });
    ForeignKinds.refuseBinary(file, file.plainName(), head);
    return head;
  }

  static Examined examine(InputFile file, Options options, Configuration hadoop, int keptBytes) {
    String head = head(file, hadoop, keptBytes);
    Optional<Archive> archive = file.refusing(() -> Archive.of(file, head, hadoop));
    if (archive.isEmpty()) {
      return new Examined(file, of(file, head, options), List.of());
    }
    List<Text> notices = new ArrayList<>();
    InputFile member = archive.get().choose(file.wantedArray(options), notices::add);
    String inner = head(member, hadoop, keptBytes);
    if (member.refusing(() -> Archive.of(member, inner, hadoop)).isPresent()) {
      throw new Fault("this is an archive inside an archive.", "Unpack the outer one.")
          .in(member, 0);
    }
    Format format = of(member, inner, options);
    if (!format.isText()) {
      member.refusing(() -> member.verified(hadoop));
    }
    return new Examined(member, format, notices);
  }

  static Format of(InputFile file, String head, Options options) {
    if (file.delta().isPresent()) {
      return ReadOptions.isTriplets(options) ? ColumnarTriplets.of(file, DELTA) : DELTA;
    }
    String name = file.plainName();
    String belowSkipped =
        head.lines().skip(options.get(ReadOptions.SKIP)).collect(Collectors.joining("\n"));
    if (ReadOptions.isTriplets(options)) {
      for (Format format : ALL) {
        if (!format.isText() && format.recognises(name, head)) {
          return ColumnarTriplets.of(file, format);
        }
      }
    }
    // With any of these the user counts on a table, in which the tokens are a column.
    boolean asTable =
        Stream.of(
                ReadOptions.FORMAT,
                ReadOptions.COLUMNS,
                ReadOptions.DROP,
                ReadOptions.HEADER,
                ReadOptions.SKIP,
                ReadOptions.SEPARATOR)
            .anyMatch(option -> !options.find(option).equals(option.fallback()));
    if (!asTable && WordVectorsFormat.lacksOnlySizes(name, head)) {
      return WORDS;
    }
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
    if (found instanceof AnyTableFormat || found instanceof TripletFormat) {
      ForeignKinds.refuseText(file, name, belowSkipped + "\n", options);
    }
    return found;
  }
}
