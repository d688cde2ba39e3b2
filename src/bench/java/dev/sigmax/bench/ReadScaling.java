package dev.sigmax.bench;

import dev.sigmax.FileOptions;
import dev.sigmax.NormResult;
import dev.sigmax.Route;
import dev.sigmax.SpectralNorm;
import dev.sigmax.testing.Archives;
import dev.sigmax.testing.Containers;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** The time to read each format, at one size and at ten times that. */
final class ReadScaling {
  private static final int ROWS = 20_000;
  private static final int COLS = 100;
  private static final int ROUNDS = 3;

  /** Linear, with a tenth to spare. */
  private static final double MOST_RATIO = 11;

  private ReadScaling() {}

  private static Map<String, Function<double[][], String>> writers() {
    Map<String, Function<double[][], String>> writers = new LinkedHashMap<>();
    writers.put("table", a -> table(a, ",", '.'));
    writers.put("table, decimal commas", a -> table(a, ";", ','));
    writers.put("table, 100 long lines", a -> table(Matrices.transpose(a), ",", '.'));
    writers.put("table, gzip", a -> packed(table(a, ",", '.'), MatrixFiles::gzip));
    writers.put("table, bzip2", a -> packed(table(a, ",", '.'), Archives::bzip2));
    writers.put(
        "mtx",
        a ->
            entries(
                "%%MatrixMarket matrix coordinate real general\n"
                    + a.length
                    + " "
                    + COLS
                    + " "
                    + a.length * COLS
                    + "\n",
                a));
    writers.put("triplets", a -> entries("", a));
    writers.put(
        "libsvm",
        a ->
            text(
                "",
                a,
                (i, j) ->
                    (j == 0 ? "1 " : " ") + (j + 1) + ":" + a[i][j] + (j == COLS - 1 ? "\n" : "")));
    writers.put("npy", a -> MatrixFiles.npy(a, false));
    writers.put("npy, Fortran order", a -> MatrixFiles.npy(a, true));
    writers.put("npz, compressed", a -> Archives.npz(Map.of("a", MatrixFiles.npy(a, false)), true));
    writers.put("npz, CSR", a -> Archives.compressedSparse(a, true, false));
    writers.put("idx", ReadScaling::idx);
    writers.put("parquet", a -> frame(a.length, "parquet"));
    writers.put("orc", a -> frame(a.length, "orc"));
    writers.put("word2vec", a -> rows(a.length + " " + COLS + "\n", a, "w ", " ", ""));
    writers.put("vectors in cells", a -> rows("t,v\n", a, "w,\"[", ", ", "]\""));
    writers.put("json", a -> rows("", a, "{\"v\":[", ",", "]}"));
    writers.put(
        "triplets, named", a -> text("", a, (i, j) -> "u" + i + " v" + j + " " + a[i][j] + "\n"));
    writers.put("mat", Containers::mat);
    writers.put("hdf5", Containers::hdf5);
    writers.put("safetensors", Containers::safetensors);
    writers.put("vecs", Containers::fvecs);
    writers.put("arrow", a -> Containers.arrow(a, false, 10_000));
    writers.put(
        "table, zstd",
        a -> Containers.compressed("a.csv", "zst", MatrixFiles.bytes(table(a, ",", '.'))));
    writers.put(
        "table, in a zip",
        a -> Containers.zip(Map.of("a.csv", MatrixFiles.bytes(table(a, ",", '.')))));
    return writers;
  }

  static boolean run(JavaSparkContext spark) {
    Random random = new Random(1);
    double[][] large = new double[10 * ROWS][];
    Arrays.setAll(large, i -> random.ints(COLS, 1, 1_000_000).mapToDouble(k -> k / 1e4).toArray());
    boolean met = true;
    for (Map.Entry<String, Function<double[][], String>> writer : writers().entrySet()) {
      FileOptions options =
          writer.getKey().startsWith("triplets")
              ? new FileOptions().format("triplets")
              : new FileOptions();
      double ten = seconds(spark, options, writer.getValue().apply(large), 10L * ROWS * COLS);
      double one =
          seconds(
              spark,
              options,
              writer.getValue().apply(Arrays.copyOf(large, ROWS)),
              (long) ROWS * COLS);
      System.out.printf(
          Locale.ROOT,
          "Reading %-22s %6.2f s, ten times as much %6.2f s: %4.1fx%s%n",
          writer.getKey(),
          one,
          ten,
          ten / one,
          ten / one <= MOST_RATIO ? "" : " MISSED");
      met &= ten / one <= MOST_RATIO;
    }
    return met;
  }

  /** The median, after a round to warm up. The file is deleted. */
  private static double seconds(
      JavaSparkContext spark, FileOptions options, String file, long entries) {
    double[] seconds = new double[ROUNDS];
    for (int round = -1; round < ROUNDS; round++) {
      NormResult result =
          SpectralNorm.ofFiles(spark, options, file)
              .route(Route.STREAM)
              .maxIterations(0)
              .estimate();
      Race.check(result.nonzeros() == entries, "every entry of " + file + " was read");
      seconds[Math.max(0, round)] = result.totalSeconds();
    }
    Race.check(new File(file).delete(), file + " is deleted");
    Arrays.sort(seconds);
    return seconds[ROUNDS / 2];
  }

  private static String rows(
      String head, double[][] a, String before, String between, String after) {
    return text(
        head,
        a,
        (i, j) -> (j == 0 ? before : between) + a[i][j] + (j == COLS - 1 ? after + "\n" : ""));
  }

  private static String table(double[][] a, String separator, char mark) {
    return text(
        "",
        a,
        (i, j) ->
            Double.toString(a[i][j]).replace('.', mark)
                + (j == a[i].length - 1 ? "\n" : separator));
  }

  private static String entries(String head, double[][] a) {
    return text(head, a, (i, j) -> (i + 1) + " " + (j + 1) + " " + a[i][j] + "\n");
  }

  private static String text(String head, double[][] a, BiFunction<Integer, Integer, String> cell) {
    Path file = MatrixFiles.folder().resolve("a.txt");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(head);
      for (int at = 0; at < a.length * a[0].length; at++) {
        out.write(cell.apply(at / a[0].length, at % a[0].length));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file.toString();
  }

  private static String packed(String file, UnaryOperator<byte[]> packer) {
    return MatrixFiles.write(Path.of(file), packer.apply(MatrixFiles.bytes(file)));
  }

  private static String idx(double[][] a) {
    ByteBuffer bytes =
        ByteBuffer.allocate(12 + a.length * COLS).putInt(0x0802).putInt(a.length).putInt(COLS);
    Arrays.stream(a)
        .flatMapToDouble(Arrays::stream)
        .forEach(value -> bytes.put((byte) (1 + value)));
    return MatrixFiles.write(MatrixFiles.folder().resolve("a"), bytes.array());
  }

  private static String frame(int rows, String format) {
    Path folder = MatrixFiles.folder().resolve("out");
    SparkSession.builder()
        .getOrCreate()
        .range(0, rows, 1, 1)
        .selectExpr("transform(sequence(1, " + COLS + "), k -> float(1 + rand(1))) e")
        .write()
        .format(format)
        .save(folder.toString());
    return folder.toFile().listFiles((parent, name) -> name.startsWith("part"))[0].getPath();
  }
}
