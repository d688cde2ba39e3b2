package dev.sigmax.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.message.Refusal;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.testing.Archives;
import dev.sigmax.testing.Containers;
import dev.sigmax.testing.Frames;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.io.File;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;

/** Any matrix, in any format, cut into splits anywhere, reads back equal. */
class RoundTripTest {
  /** A file, and the format to name if it can't be told. */
  private record Written(String file, Optional<String> format) {
    Options options(int partitions) {
      return format
          .map(name -> Read.options(partitions).with(ReadOptions.FORMAT, name))
          .orElse(Read.options(partitions));
    }
  }

  private static List<Written> inPlainFormats(double[][] a, Random random) {
    String array =
        "%%MatrixMarket matrix array real general\n"
            + a.length
            + " "
            + a[0].length
            + "\n"
            + MatrixFiles.table(Matrices.transpose(a), "\n", "\r\n");
    String coordinates =
        new String(MatrixFiles.bytes(MatrixFiles.coordinates(a, random)), StandardCharsets.UTF_8);
    int base = random.nextInt(2);
    String libsvm =
        rowsAsText(a, i -> "+1 qid:4", (i, j) -> " " + (j + base) + ":" + a[i][j], " # why\n");
    String triplets =
        rowsAsText(
            a,
            i -> "",
            (i, j) -> (i * 10_000_000_000_000L) + " " + 7 * j + " " + a[i][j] + "\n",
            "");
    Stream<String> told =
        Stream.of(
            Dialect.save("a.txt", new Dialect(random).text(a), random),
            Dialect.save("array.txt", array, random),
            Dialect.save("entries.txt", coordinates, random),
            Dialect.save("a.dat", libsvm, random),
            MatrixFiles.npy(a, false),
            MatrixFiles.npy(a, true),
            Archives.npz(
                Map.of("a", MatrixFiles.npy(a, random.nextBoolean())), random.nextBoolean()),
            Archives.compressedSparse(a, random.nextBoolean(), random.nextBoolean()));
    return Stream.concat(
            told.map(file -> new Written(file, Optional.empty())),
            Stream.of(
                new Written(Dialect.save("t.txt", triplets, random), Optional.of("triplets"))))
        .toList();
  }

  /** Of a matrix whose entries are floats. */
  private static List<Written> inFormatsOfVectors(double[][] a, Random random) {
    IntFunction<String> list = i -> Arrays.toString(a[i]);
    Function<IntFunction<String>, String> lines =
        line ->
            IntStream.range(0, a.length).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    String words =
        a.length
            + " "
            + a[0].length
            + "\n"
            + lines.apply(
                i ->
                    List.of("#", "\"", "7", "a b", "").get(i % 5)
                        + " "
                        + list.apply(i).replaceAll("[\\[\\],]", ""));
    String edges =
        "from,to,w\n"
            + rowsAsText(
                a,
                i -> "",
                (i, j) -> "r" + (100_000 + i) + ",c" + (100 + j) + "," + a[i][j] + "\n",
                "");
    byte[] npy = MatrixFiles.bytes(MatrixFiles.npy(a, false));
    String json = lines.apply(i -> "{\"id\": \"r" + i + "\", \"v\": " + list.apply(i) + "}");
    String codec = Containers.CODECS.get(random.nextInt(Containers.CODECS.size()));
    Stream<String> told =
        Stream.of(
            Dialect.save("a.jsonl", json, random),
            MatrixFiles.text("a.json", Arrays.deepToString(a).replace("], ", "],\n")),
            Dialect.save(
                "a.csv",
                "t,v\n" + lines.apply(i -> "oak,\"" + list.apply(i).replace(",", "\n") + "\""),
                random),
            Containers.compressed("a.npy", codec, npy),
            Containers.zip(
                Map.of(
                    "README", new byte[] {'x'}, "a.jsonl", json.getBytes(StandardCharsets.UTF_8))),
            Containers.compressed(
                "a.tar", codec, MatrixFiles.bytes(Containers.tar(Map.of("d/a.npy", npy)))),
            Containers.hdf5(a),
            Containers.mat(a),
            Containers.arrow(a, random.nextBoolean(), 1 + a.length / 3),
            Containers.fvecs(a),
            Containers.safetensors(a));
    return Stream.concat(
            told.map(file -> new Written(file, Optional.empty())),
            Stream.of(
                new Written(Dialect.save("a.txt", words, random), Optional.of("word2vec")),
                new Written(Dialect.save("e.txt", edges, random), Optional.of("triplets"))))
        .toList();
  }

  private static double[][] floats(int rows, int cols, Random random) {
    return Stream.of(matrix(rows, cols, random))
        .map(row -> Arrays.stream(row).map(x -> (float) x).toArray())
        .toArray(double[][]::new);
  }

  @Property(tries = 4, seed = "6")
  void vectorsAndContainers(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] a = floats(1 + random.nextInt(12), 2 + random.nextInt(9), random);
    assertReadsBack(a, 1 + random.nextInt(9), inFormatsOfVectors(a, random));
  }

  @Property(tries = 30, seed = "7")
  @Tag("slow")
  void andSoDoesDamageToThose(@ForAll long seed) {
    Random random = new Random(seed);
    inFormatsOfVectors(floats(3, 2, random), random)
        .forEach(written -> assertSurvivesDamage(written, random));
    for (File sample :
        new File("src/test/resources/containers").listFiles((in, name) -> !name.endsWith("md"))) {
      assertSurvivesDamage(
          new Written(sample.getPath(), Optional.empty()), new Random(seed + sample.length()));
    }
  }

  /** With the nonzeros, and the first row and column whole, so that the size shows. */
  private static String rowsAsText(
      double[][] a,
      IntFunction<String> start,
      BiFunction<Integer, Integer, String> entry,
      String end) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < a.length; i++) {
      text.append(start.apply(i));
      for (int j = 0; j < a[i].length; j++) {
        text.append(a[i][j] != 0 || i == 0 || j == 0 ? entry.apply(i, j) : "");
      }
      text.append(end);
    }
    return text.toString();
  }

  private static Written asFrame(double[][] a, Random random) {
    Frames.Style style = Frames.Style.values()[random.nextInt(3)];
    return new Written(
        Frames.write(Frames.of(a, style), random.nextBoolean() ? "parquet" : "orc"),
        Optional.empty());
  }

  private static double[][] nonzeroRows(double[][] a) {
    return Arrays.stream(a).filter(row -> Matrices.length(row) > 0).toArray(double[][]::new);
  }

  private static void assertReadsBack(double[][] a, int partitions, List<Written> files) {
    for (Written written : files) {
      Read read = Read.of(written.options(partitions), written.file());
      assertThat(nonzeroRows(read.stored())).as(written.file()).isDeepEqualTo(nonzeroRows(a));
      assertThat(read.rows()).as(written.file()).isEqualTo(a.length);
    }
  }

  private static double[][] matrix(int rows, int cols, Random random) {
    return Matrices.times(
        Math.pow(10, random.nextInt(8)), Matrices.random(rows, cols, random.nextDouble(), random));
  }

  @Property(tries = 8, seed = "1")
  void smallMatrices(
      @ForAll @IntRange(min = 1, max = 12) int rows,
      @ForAll @IntRange(min = 1, max = 12) int cols,
      @ForAll @IntRange(min = 1, max = 11) int partitions,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[][] a = matrix(rows, cols, random);
    assertReadsBack(a, partitions, inPlainFormats(a, random));
  }

  @Property(tries = 100, seed = "2")
  @Tag("slow")
  void tablesInAnyDialect(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] a = matrix(2 + random.nextInt(6), 2 + random.nextInt(4), random);
    String file = Dialect.save("a.txt", new Dialect(random).text(a), random);
    assertReadsBack(a, 1 + random.nextInt(9), List.of(new Written(file, Optional.empty())));
  }

  @Property(tries = 8, seed = "4")
  @Tag("slow")
  void parquetAndOrc(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] a = matrix(1 + random.nextInt(2500), 1 + random.nextInt(9), random);
    assertReadsBack(a, 1 + random.nextInt(9), List.of(asFrame(a, random)));
  }

  @Example
  @Tag("slow")
  void aMatrixOfSeveralBlocks() {
    Random random = new Random(2);
    double[][] a = Matrices.random(14_000, 40, 0.3, random);
    assertReadsBack(a, 2, inPlainFormats(a, random));
    double[][] floats = floats(14_000, 40, random);
    assertReadsBack(floats, 3, inFormatsOfVectors(floats, random));
  }

  @Example
  void aCutAtEveryByte() {
    String text = "a,b\r\n1,2\r\n\r\n3,4\r5,6\n7,8";
    for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16)) {
      byte[] bytes = text.getBytes(charset);
      String file = MatrixFiles.write(MatrixFiles.folder().resolve("a.csv"), bytes);
      assertThat(Read.of(bytes.length, file).text()).isEqualTo("1 2|3 4|5 6|7 8");
    }
  }

  @Property(tries = 15, seed = "3")
  @Tag("slow")
  void damageGivesAMatrixOrARefusalThatNamesTheFile(@ForAll long seed) {
    Random random = new Random(seed);
    inPlainFormats(Matrices.random(3, 2, 0.8, random), random)
        .forEach(written -> assertSurvivesDamage(written, random));
  }

  @Property(tries = 4, seed = "5")
  @Tag("slow")
  void andSoDoesDamageToParquetAndOrc(@ForAll long seed) {
    Random random = new Random(seed);
    Written written = asFrame(Matrices.random(5, 3, 0.5, random), random);
    IntStream.range(0, 20).forEach(attempt -> assertSurvivesDamage(written, random));
  }

  private static void assertSurvivesDamage(Written written, Random random) {
    byte[] bytes = MatrixFiles.bytes(written.file());
    bytes[random.nextInt(bytes.length)] =
        (byte) (random.nextBoolean() ? random.nextInt() : '0' + random.nextInt(10));
    String file =
        MatrixFiles.write(
            MatrixFiles.folder()
                .resolve(
                    "damaged"
                        + written
                            .file()
                            .replaceFirst(".*?(\\.(fvecs|snappy|lz4|deflate))?$", "$1")),
            random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
    try {
      assertThat(Arrays.stream(Matrices.flatten(Read.of(written.options(2), file).stored())))
          .allMatch(Double::isFinite);
    } catch (Refusal refusal) {
      assertThat(refusal).hasMessageStartingWith(file);
    }
  }
}
