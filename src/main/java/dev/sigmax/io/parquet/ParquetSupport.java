package dev.sigmax.io.parquet;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.frame.Field;
import dev.sigmax.message.Text;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.jspecify.annotations.Nullable;

/** Names what a sound file may need, and this Spark's Parquet library lacks. */
final class ParquetSupport {
  /** The footer's length and the magic bytes. */
  private static final int TAIL_BYTES = 8;

  private static final String MARK = "PAR1";
  private static final int SEARCHED_BYTES = 1 << 21;

  private ParquetSupport() {}

  /** A column that is encrypted has only its name in the footer. */
  static void requireOwnChunks(List<BlockMetaData> groups) throws Fault {
    for (BlockMetaData group : groups) {
      if (group.getPath() != null) {
        throw Fault.unsupported(
            "column chunks in other files, as a summary does", "Name those files.");
      }
      for (ColumnChunkMetaData chunk : group.getColumns()) {
        if (chunk.isEncrypted()) {
          throw Fault.unsupported("encrypted columns", "Read it with {sql} and its keys.");
        }
      }
    }
  }

  /**
   * Where files were joined, the last footer's offsets lead into the first file. Then as many bytes
   * are unaccounted for as came before the last file, and two marks meet just before that place.
   */
  static void requireOneFile(InputFile file, List<BlockMetaData> groups, Configuration hadoop)
      throws IOException {
    long known =
        groups.stream()
            .flatMap(group -> group.getColumns().stream())
            .flatMapToLong(
                chunk ->
                    LongStream.concat(
                        LongStream.of(
                            chunk.getStartingPos() + chunk.getTotalSize(),
                            chunk.getBloomFilterOffset()),
                        Stream.of(chunk.getColumnIndexReference(), chunk.getOffsetIndexReference())
                            .filter(Objects::nonNull)
                            .mapToLong(index -> index.getOffset() + index.getLength())))
            .reduce(MARK.length(), Math::max);
    try (FSDataInputStream in = file.open(hadoop, file.length() - TAIL_BYTES)) {
      long gap = file.length() - TAIL_BYTES - Integer.reverseBytes(in.readInt()) - known;
      in.seek(Math.max(0, gap - SEARCHED_BYTES));
      int count = gap <= 0 ? 0 : (int) Math.min(gap, SEARCHED_BYTES) + MARK.length();
      // The first mark follows a footer's length, whose highest byte is 0.
      if (new String(in.readNBytes(count), StandardCharsets.ISO_8859_1)
          .contains("\0" + MARK + MARK)) {
        throw Fault.joined("Parquet files");
      }
    }
  }

  static void requireCodecs(List<BlockMetaData> groups, List<Field> wanted) throws Fault {
    Set<String> names = wanted.stream().map(field -> field.path[0]).collect(Collectors.toSet());
    List<CompressionCodecName> codecs =
        groups.stream()
            .flatMap(group -> group.getColumns().stream())
            .filter(chunk -> names.contains(chunk.getPath().toArray()[0]))
            .map(ColumnChunkMetaData::getCodec)
            .distinct()
            .toList();
    for (CompressionCodecName codec : codecs) {
      if (!isPresent(codec.getHadoopCompressionCodecClassName())) {
        throw new Fault(
            "the file is compressed with "
                + (codec == CompressionCodecName.BROTLI ? "Brotli" : codec.name())
                + ", a codec that this Spark lacks.",
            "Write it with snappy, zstd or gzip.");
      }
    }
  }

  private static boolean isPresent(@Nullable String codecClass) {
    try {
      if (codecClass != null) {
        Class.forName(codecClass, false, Thread.currentThread().getContextClassLoader());
      }
      return true;
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }

  /**
   * For a footer that the library can't make sense of. It fails so on any type newer than itself.
   */
  static void refuseUnknownTypes(InputFile file, Configuration hadoop) throws Fault {
    for (SchemaElement column : rawSchema(file, hadoop)) {
      if (column.isSetLogicalType() && String.valueOf(column.getLogicalType()).matches("<\\w+ >")) {
        Fault fault =
            column.getType_length() == 2
                ? new Fault(
                    "its type is FLOAT16, which this Spark can't read.",
                    "Use Spark 4, or write it as float32.")
                : new Fault(
                    "its type is newer than this Spark.",
                    "Use a later Spark, or write the file without it.");
        throw fault.at("column " + Text.quote(column.getName()));
      }
    }
  }

  private static List<SchemaElement> rawSchema(InputFile file, Configuration hadoop) {
    try (FSDataInputStream in = file.open(hadoop, file.length() - TAIL_BYTES)) {
      in.seek(file.length() - TAIL_BYTES - Integer.reverseBytes(in.readInt()));
      return Util.readFileMetaData(new BufferedInputStream(in), true).getSchema();
    } catch (IOException | RuntimeException damaged) {
      return List.of();
    }
  }
}
