package dev.sigmax.io.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sigmax.Missing;
import dev.sigmax.NormResult;
import dev.sigmax.SpectralNorm;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.column.values.bitpacking.ByteBitPackingValuesWriter;
import org.apache.parquet.column.values.bitpacking.Packer;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Our decoding of pages, against what Parquet's own writers encode. */
class ParquetPagesTest {
  @Property(tries = 100, seed = "1")
  void levelsComeBackInBothEncodings(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int highest = random.nextBoolean() ? 1 + random.nextInt(3) : 1 + random.nextInt(600);
    int[] levels =
        IntStream.range(0, 30)
            .flatMap(
                run ->
                    IntStream.of(random.nextInt(highest + 1))
                        .flatMap(
                            level -> IntStream.range(0, 1 << random.nextInt(7)).map(k -> level)))
            .toArray();
    RunLengthBitPackingHybridEncoder runs =
        new RunLengthBitPackingHybridEncoder(
            ParquetLevels.width(highest), 64, 1 << 16, new HeapByteBufferAllocator());
    ByteBitPackingValuesWriter packed = new ByteBitPackingValuesWriter(highest, Packer.BIG_ENDIAN);
    for (int level : levels) {
      runs.writeInt(level);
      packed.writeInteger(level);
    }

    for (boolean legacy : new boolean[] {false, true}) {
      byte[] bytes = (legacy ? packed.getBytes() : runs.toBytes()).toInputStream().readAllBytes();
      ParquetLevels decoder = new ParquetLevels(ByteBuffer.wrap(bytes), highest, legacy);
      int[] decoded = new int[levels.length];
      for (int at = 0; at < levels.length; ) {
        int level = decoder.level();
        int count = Math.min(levels.length - at, 1 + random.nextInt(decoder.run()));
        Arrays.fill(decoded, at, at + count, level);
        decoder.skip(count);
        at += count;
      }
      assertThat(decoded).isEqualTo(levels);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "v1,false,false",
    "v1,true,false",
    "v2,false,false",
    "v2,true,false",
    "v2,false,true"
  })
  void everyEncodingGivesTheSameMatrix(String version, boolean dictionary, boolean splitBytes)
      throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            """
            message row {
              required double a; optional int64 b; repeated double c;
              optional group d (LIST) { repeated group list { optional float element; } }
            }\
            """);
    Random random = new Random(1);
    double[][] a = new double[300][];
    Arrays.setAll(a, row -> random.ints(45, -9, 30).asDoubleStream().toArray());
    Path file = MatrixFiles.folder().resolve("a.parquet");
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new LocalOutputFile(file))
            .withType(schema)
            .withWriterVersion(WriterVersion.fromString(version))
            .withDictionaryEncoding(dictionary)
            .withByteStreamSplitEncoding(splitBytes)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withPageRowCountLimit(17)
            .withMinRowCountForPageSizeCheck(1)
            .build()) {
      for (double[] row : a) {
        writer.write(withZerosAsNulls(row, schema));
      }
    }

    NormResult result =
        SpectralNorm.ofFiles(LocalSpark.get(), file.toString()).missing(Missing.ZERO).estimate();

    assertThat(result.norm()).isCloseTo(Matrices.lapackNorm(a), withinPercentage(1e-11));
    assertThat(result.nonzeros())
        .isEqualTo(Arrays.stream(Matrices.flatten(a)).filter(value -> value != 0).count());
  }

  private static Group withZerosAsNulls(double[] row, MessageType schema) {
    Group group = new SimpleGroup(schema).append("a", row[0]);
    if (row[1] != 0) {
      group.add("b", (long) row[1]);
    }
    Arrays.stream(row, 2, 5).forEach(value -> group.add("c", value));
    Group list = group.addGroup("d");
    for (int col = 5; col < row.length; col++) {
      Group element = list.addGroup("list");
      if (row[col] != 0) {
        element.add("element", (float) row[col]);
      }
    }
    return group;
  }
}
