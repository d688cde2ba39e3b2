package dev.sigmax.testing;

import com.github.luben.zstd.ZstdOutputStream;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jpountz.lz4.LZ4FrameOutputStream;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowFileWriter;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.ipc.ArrowWriter;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.compress.Lz4Codec;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.apache.hadoop.util.ReflectionUtils;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;

/** Writes a matrix in the binary containers, and bytes with each codec and in each archive. */
public final class Containers {
  public static final List<String> CODECS =
      List.of("xz", "zst", "lz4", "hadoop.lz4", "snappy", "deflate");

  private Containers() {}

  @FunctionalInterface
  private interface Writer {
    void to(Path file) throws IOException;
  }

  private static String written(String name, Writer writer) {
    Path file = MatrixFiles.folder().resolve(name);
    try {
      writer.to(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file.toString();
  }

  public static String compressed(String name, String codec, byte[] content) {
    return written(
        name + "." + codec,
        file -> {
          try (OutputStream out = encoder(codec, Files.newOutputStream(file))) {
            out.write(content);
          }
        });
  }

  private static OutputStream encoder(String codec, OutputStream out) throws IOException {
    return switch (codec) {
      case "xz" -> new XZOutputStream(out, new LZMA2Options(0));
      case "zst" -> new ZstdOutputStream(out).setChecksum(true);
      case "lz4" -> new LZ4FrameOutputStream(out, LZ4FrameOutputStream.BLOCKSIZE.SIZE_64KB);
      case "deflate" -> new DeflaterOutputStream(out);
      case "snappy" ->
          ReflectionUtils.newInstance(SnappyCodec.class, new Configuration())
              .createOutputStream(out);
      default ->
          ReflectionUtils.newInstance(Lz4Codec.class, new Configuration()).createOutputStream(out);
    };
  }

  public static String zip(Map<String, byte[]> members) {
    return written(
        "a.zip",
        file -> {
          try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, byte[]> member : new TreeMap<>(members).entrySet()) {
              out.putNextEntry(new ZipEntry(member.getKey()));
              out.write(member.getValue());
            }
          }
        });
  }

  public static String tar(Map<String, byte[]> members) {
    return written(
        "a.tar",
        file -> {
          try (TarArchiveOutputStream out =
              new TarArchiveOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, byte[]> member : new TreeMap<>(members).entrySet()) {
              TarArchiveEntry entry = new TarArchiveEntry(member.getKey());
              entry.setSize(member.getValue().length);
              out.putArchiveEntry(entry);
              out.write(member.getValue());
              out.closeArchiveEntry();
            }
          }
        });
  }

  public static String hdf5(double[][] a) {
    return written(
        "a.h5",
        file -> {
          try (WritableHdfFile out = HdfFile.write(file)) {
            out.putDataset("a", a);
          }
        });
  }

  public static String mat(double[][] a) {
    Matrix matrix = Mat5.newMatrix(a.length, a[0].length);
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a[i].length; j++) {
        matrix.setDouble(i, j, a[i][j]);
      }
    }
    return written(
        "a.mat", file -> Mat5.writeToFile(Mat5.newMatFile().addArray("A", matrix), file.toFile()));
  }

  /** In batches of that many rows. */
  public static String arrow(double[][] a, boolean stream, int batchRows) {
    RootAllocator memory = new RootAllocator();
    List<FieldVector> columns =
        IntStream.range(0, a[0].length)
            .<FieldVector>mapToObj(j -> new Float8Vector("c" + j, memory))
            .toList();
    return written(
        "a.arrow",
        file -> {
          try (VectorSchemaRoot root = new VectorSchemaRoot(columns);
              var out = Channels.newChannel(Files.newOutputStream(file));
              ArrowWriter writer =
                  stream
                      ? new ArrowStreamWriter(root, null, out)
                      : new ArrowFileWriter(root, null, out)) {
            for (int i = 0; i < a.length; i++) {
              for (int j = 0; j < a[i].length; j++) {
                ((Float8Vector) columns.get(j)).setSafe(i % batchRows, a[i][j]);
              }
              if (i % batchRows == batchRows - 1 || i == a.length - 1) {
                root.setRowCount(i % batchRows + 1);
                writer.writeBatch();
              }
            }
          }
        });
  }

  /** The numbers are rounded to float32. */
  public static String fvecs(double[][] a) {
    ByteBuffer bytes =
        ByteBuffer.allocate(4 * a.length * (a[0].length + 1)).order(ByteOrder.LITTLE_ENDIAN);
    for (double[] row : a) {
      bytes.putInt(row.length);
      Arrays.stream(row).forEach(value -> bytes.putFloat((float) value));
    }
    return written("a.fvecs", file -> Files.write(file, bytes.array()));
  }

  public static String safetensors(double[][] a) {
    ByteBuffer data =
        ByteBuffer.allocate(8 * a.length * a[0].length).order(ByteOrder.LITTLE_ENDIAN);
    data.asDoubleBuffer().put(Matrices.flatten(a));
    return safetensors(
        "'w':{'dtype':'F64','shape':[%s,%s],'data_offsets':[0,%s]}"
            .formatted(a.length, a[0].length, data.capacity()),
        data.array());
  }

  /** The header's members have single quotes for double ones. */
  public static String safetensors(String members, byte[] data) {
    byte[] header = ("{" + members.replace('\'', '"') + "}").getBytes(StandardCharsets.UTF_8);
    ByteBuffer all =
        ByteBuffer.allocate(8 + header.length + data.length).order(ByteOrder.LITTLE_ENDIAN);
    return written(
        "a.safetensors",
        file -> Files.write(file, all.putLong(header.length).put(header).put(data).array()));
  }
}
