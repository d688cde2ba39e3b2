package dev.sigmax.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sigmax.testing.Graphs;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.types.StructType;

/**
 * The races' files, which are made once and kept in target/bench-data. Entries are uniform around
 * 0: a hard case, since no singular value stands out.
 */
final class BenchData {
  static final int SPARSE_ROWS = 2_000_000;
  static final int SPARSE_COLS = 100_000;
  static final int SPARSE_ROW_ENTRIES = 25;

  @FunctionalInterface
  interface Maker {
    void write(Path file) throws IOException;
  }

  private BenchData() {}

  static Path folder() {
    Path folder = Path.of("target/bench-data");
    folder.toFile().mkdirs();
    return folder.toAbsolutePath();
  }

  static String kept(String name, Maker maker) {
    Path file = folder().resolve(name);
    try {
      if (!Files.exists(file)) {
        Path draft = folder().resolve("draft-" + name);
        maker.write(draft);
        Files.move(draft, file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file.toString();
  }

  /** The format is npy or csv. */
  static String dense(int rows, int cols, String format) {
    return kept(
        rows + "x" + cols + "." + format,
        file ->
            Submit.output(
                List.of(
                    "./submit.sh",
                    "generate",
                    "A",
                    "--rows=" + rows,
                    "--cols=" + cols,
                    "--out=" + file),
                0));
  }

  static String matrixMarket(int rows, int cols, int inEachRow) {
    return kept(
        rows + "x" + cols + ".mtx",
        file ->
            Files.move(
                Path.of(Graphs.random(rows, cols, inEachRow, 1)),
                file,
                StandardCopyOption.REPLACE_EXISTING));
  }

  static String embeddings(int rows, int cols) {
    return kept(
        rows + "x" + cols + ".parquet",
        file -> {
          Lap lap =
              Worker.once(() -> Worker.spark(Worker.cores()), "write-parquet", file, rows, cols);
          Race.check(lap.failure().isEmpty(), "the embeddings are written: " + lap.failure());
        });
  }

  /** Row after row, each entry as a big-endian int column and a double. */
  static String sparseEntries() {
    return kept(
        "entries.bin",
        file -> {
          SplittableRandom random = new SplittableRandom(1);
          try (DataOutputStream out =
              new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (int row = 0; row < SPARSE_ROWS; row++) {
              for (int col :
                  random
                      .ints(0, SPARSE_COLS)
                      .distinct()
                      .limit(SPARSE_ROW_ENTRIES)
                      .sorted()
                      .toArray()) {
                out.writeInt(col);
                out.writeDouble(random.nextDouble(-1, 1));
              }
            }
          }
        });
  }

  /**
   * Some of a file's records, counted so that the last of all ends the file; as fast as Java can.
   */
  static Iterator<ByteBuffer> records(String file, int all, int bytes, int first, int end)
      throws IOException {
    try (FileChannel channel = FileChannel.open(Path.of(file))) {
      ByteBuffer mapped =
          channel.map(
              FileChannel.MapMode.READ_ONLY,
              channel.size() - (long) (all - first) * bytes,
              (long) (end - first) * bytes);
      return IntStream.range(0, end - first)
          .mapToObj(k -> mapped.slice(k * bytes, bytes))
          .iterator();
    }
  }

  /** The next doubles of a .npy file. */
  static double[] doubles(ByteBuffer bytes) {
    double[] values = new double[bytes.remaining() / Double.BYTES];
    bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(values);
    return values;
  }

  static double[][] matrix(long seed, int rows, int cols) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> random.doubles(cols, -50, 50).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  /** A table of the same files, with a commit for each. */
  static String deltaTable(String parquetFolder) {
    return kept(
        Path.of(parquetFolder).getFileName() + ".delta",
        table -> {
          ObjectMapper json = new ObjectMapper();
          Path log = Files.createDirectories(table.resolve("_delta_log"));
          String schema = new StructType().add("embedding", "array<float>").json();
          Map<String, Object> metadata =
              Map.of(
                  "id",
                  "1",
                  "format",
                  Map.of("provider", "parquet"),
                  "schemaString",
                  schema,
                  "partitionColumns",
                  List.of(),
                  "configuration",
                  Map.of());
          List<Object> actions = new ArrayList<>();
          actions.add(Map.of("protocol", Map.of("minReaderVersion", 1, "minWriterVersion", 2)));
          actions.add(Map.of("metaData", metadata));
          int version = 0;
          for (File part :
              new File(parquetFolder).listFiles((in, name) -> name.startsWith("part-"))) {
            Files.createLink(table.resolve(part.getName()), part.toPath());
            actions.add(
                Map.of(
                    "add",
                    Map.of(
                        "path",
                        part.getName(),
                        "partitionValues",
                        Map.of(),
                        "size",
                        part.length(),
                        "modificationTime",
                        0,
                        "dataChange",
                        true)));
            Files.write(
                log.resolve("%020d.json".formatted(version++)),
                actions.stream().map(action -> json.valueToTree(action).toString()).toList());
            actions.clear();
          }
        });
  }
}
