package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.github.luben.zstd.Zstd;
import dev.sigmax.testing.Archives;
import dev.sigmax.testing.Containers;
import dev.sigmax.testing.Frames;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The readers in real processes: on separate executors, and in a small heap. */
@Tag("cluster")
class InputsIT extends InCheckout {
  @Test
  void executorsReadEveryFormatAndTheirFaultsEndNoTask() throws Exception {
    double[][] a = {{3, 0}, {0, 4}, {0, 3}};
    String bad = MatrixFiles.text("bad.csv", "a,b\n" + "1,2\n".repeat(50_000) + "1,x\n");
    ProcessBuilder cluster =
        submit(
            "--master=local-cluster[2,1,1024]",
            "--conf=spark.serializer=org.apache.spark.serializer.KryoSerializer",
            "--conf=spark.task.maxFailures=1",
            "--conf=spark.executor.extraJavaOptions=" + LATE_OPTIMISING,
            "--conf=spark.ui.enabled=false",
            "norm",
            "--json",
            "--each",
            "--center",
            "--missing=zero",
            "--partitions=3",
            "--route=stream",
            MatrixFiles.text("a.svm", "1 1:3\n1 2:4\n1 2:3\n"),
            Archives.compressedSparse(a, true, true),
            Frames.write(Frames.of(a, Frames.Style.VECTOR), "parquet"),
            Frames.write(Frames.of(a, Frames.Style.ARRAY), "orc"),
            MatrixFiles.write(
                work.resolve("a.bz2"), Archives.bzip2(MatrixFiles.bytes(MatrixFiles.csv(a)))),
            bad);
    cluster.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    cluster.environment().put("SPARK_SUBMIT_OPTS", LATE_OPTIMISING);
    Run run = Run.of(cluster);

    double truth =
        Matrices.lapackNorm(new double[][] {{2, -7.0 / 3}, {-1, 5.0 / 3}, {-1, 2.0 / 3}});
    for (int line = 0; line < 5; line++) {
      assertThat(run.json(line).path("norm").asDouble())
          .as(run.err())
          .isCloseTo(truth, within(1e-5));
    }
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.messages())
        .singleElement()
        .asString()
        .startsWith("sigmax: " + bad + ", line 50002, column \"b\"");
  }

  @Test
  void blocksThatSpillAreNotHeldWhileTheyAreRead() throws Exception {
    assertThat(Run.of(submit("generate", "A", "--rows=64000", "--cols=1000", "--out=a.npy")).code())
        .isZero();
    ProcessBuilder small =
        submit(
            "--master=local[2]",
            "--driver-memory=520m",
            "norm",
            "--route=stream",
            "--partitions=2",
            "--max-iterations=1",
            "a.npy");
    Run run = Run.of(small);

    assertThat(run.code()).as(run.err()).isEqualTo(4);
    Files.delete(work.resolve("a.npy"));
  }

  /** By zstd, which is quick to read, or by bzip2, whose pieces several tasks share. */
  private String packed(String name, String start, String repeated, int times) {
    UnaryOperator<byte[]> packing = name.endsWith(".bz2") ? Archives::bzip2 : Zstd::compress;
    byte[][] pieces = new byte[times + 1][];
    Arrays.fill(pieces, packing.apply(repeated.getBytes(StandardCharsets.US_ASCII)));
    pieces[0] = packing.apply(start.getBytes(StandardCharsets.US_ASCII));
    return MatrixFiles.write(work.resolve(name), Archives.joined(pieces));
  }

  @Test
  void whatIsPastALimitIsRefusedInASmallHeap() throws Exception {
    String mtx = "%%MatrixMarket matrix coordinate real general\n";
    Map<String, String> messages = new LinkedHashMap<>();
    messages.put(
        packed("line.csv", "1,2\n", "1".repeat(1 << 20), 200),
        "line 2: the line is longer than 64 MB");
    messages.put(
        packed("deep.csv.bz2", "1,2\n".repeat(99_999), "1".repeat(1 << 20), 200),
        "line 100000: the line is longer");
    messages.put(
        packed("quote.csv", "1,2\n".repeat(99_999) + "\"", "1,2\n".repeat(1 << 14), 2000),
        "line 100000: the line is longer");
    messages.put(packed("wide.csv", "", "1,".repeat(1 << 15), 900), "over 2,097,152 cells");
    messages.put(
        packed("bomb.csv.bz2", "1,2\n", " ".repeat(4 << 20) + "\n", 1000),
        "the file expands to over 1 GB");
    messages.put(MatrixFiles.text("a.mtx", mtx + "9 9 4000000000\n1 1 1\n"), "has room for fewer");
    messages.put(
        MatrixFiles.npy("'|u1'", false, "(3, 9000000)", new byte[27_000_000]),
        "raise --driver-memory");
    messages.put(MatrixFiles.text("a.svm", "1 2000000000:1\n"), "too many columns");
    messages.put(MatrixFiles.npy("'<f8'", false, "(999999999, 9999)", new byte[8]), "cut short");
    messages.put(
        Archives.npz(
            Map.of("a", MatrixFiles.npy("'<f8'", true, "(999999999, 9999)", new byte[8])), true),
        "cut short");
    addTexts(messages);
    addContainers(messages);
    ProcessBuilder small =
        submit("--master=local[2]", "--driver-memory=512m", "norm", "--json", "--each");
    small.command().addAll(messages.keySet());
    Run run = Run.of(small);

    assertThat(run.code()).as(run.err()).isEqualTo(3);
    assertThat(run.messages())
        .zipSatisfy(
            List.copyOf(messages.values()),
            (said, expected) -> assertThat(said).contains(expected));
  }

  @Test
  void emptyColumnsNeedNoRoomInASmallHeap() throws Exception {
    Run run =
        Run.of(
            quick(
                submit(
                    "--master=local[2]",
                    "--driver-memory=512m",
                    "norm",
                    "--json",
                    "--each",
                    MatrixFiles.text(
                        "a.mtx",
                        "%%MatrixMarket matrix coordinate real general\n9 400000000 1\n1 1 2\n"),
                    MatrixFiles.text("a.txt", "(400000000,[1],[2.0])\n"))));

    assertThat(run.code()).as(run.err()).isZero();
    assertThat(List.of(run.json(0), run.json(1)))
        .allMatch(
            result -> result.get("norm").asDouble() == 2 && result.get("used_cols").asInt() == 1);
  }

  private void addTexts(Map<String, String> messages) {
    String ones = "1,".repeat(1 << 15);
    messages.put(
        packed("wide.vec", "2 3\na ", "1 ".repeat(1 << 15), 100), "over 2,097,152 numbers");
    messages.put(MatrixFiles.text("a.vec", "5 999999999\na 1 2 3\n"), "over 2,097,152 numbers");
    messages.put(packed("cell.csv", "v\n\"[1,2]\"\n\"[", ones, 1100), "the line is longer");

    messages.put(packed("wide.json", "[[", ones, 9000), "over 2,097,152 numbers");
    messages.put(packed("text.json", "[{\"t\":\"", ones, 9000), "is too long");
    messages.put(
        packed("many.json", "[{", "\"k\":1,".repeat(1 << 14), 900), "over 100,000 members");
    messages.put(MatrixFiles.text("a.jsonl", "{\"a\":".repeat(99_999)), "nested over 16 deep");
  }

  private static void addContainers(Map<String, String> messages) {
    String tensor = "'w':{'dtype':'F32','shape':[%s],'data_offsets':[0,4]}";
    messages.put(
        Containers.safetensors(tensor.formatted("99999999,9999"), new byte[4]),
        "the header promises");
    messages.put(
        Containers.safetensors(tensor.formatted("9,".repeat(999_999) + 1), new byte[4]),
        "the header promises");
    messages.put(
        Containers.safetensors("'w':[" + "{},".repeat(5_000_000) + "1]", new byte[4]),
        "over 100,000 tensors");
    double[][] a = Matrices.random(77, 1, 1, new Random(1));
    messages.put(promising(Containers.fvecs(a), 1, 2_000_000), "cut short");
    messages.put(promising(Containers.arrow(a, true, 99), 77 * 8, 2_000_000_000), "damaged");

    Map<String, byte[]> members = new HashMap<>();
    IntStream.range(0, 400_000).forEach(k -> members.put("m" + k, new byte[0]));
    messages.put(Containers.zip(members), "too many members");
    Path samples = Path.of("src/test/resources/oversized").toAbsolutePath();
    messages.put(samples + "/promising.h5", "promises more");
    messages.put(samples + "/promising.mat", "promises more");
    messages.put(samples + "/long.csv.zst", "over 128 MB");
  }

  /** Replaces each such number of four bytes. */
  private static String promising(String file, int old, int greater) {
    ByteBuffer bytes = ByteBuffer.wrap(MatrixFiles.bytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at + Integer.BYTES <= bytes.capacity(); at++) {
      if (bytes.getInt(at) == old) {
        bytes.putInt(at, greater);
      }
    }
    return MatrixFiles.write(Path.of(file), bytes.array());
  }
}
