package dev.sigmax.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;

/** Packs bytes as gzip, bzip2 and NumPy's .npz do. */
public final class Archives {
  private Archives() {}

  /** With the smallest blocks, 100 KB, so that a small file has several. */
  public static byte[] bzip2(byte[] content) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new BZip2CompressorOutputStream(packed, 1)) {
      out.write(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  public static byte[] joined(byte[]... pieces) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(pieces).forEach(all::writeBytes);
    return all.toByteArray();
  }

  /** An archive of these .npy files, by the names of their arrays. */
  public static String npz(Map<String, String> files, boolean deflated) {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(archive)) {
      for (Map.Entry<String, String> file : new TreeMap<>(files).entrySet()) {
        byte[] content = MatrixFiles.bytes(file.getValue());
        ZipEntry entry = new ZipEntry(file.getKey() + ".npy");
        CRC32 crc = new CRC32();
        crc.update(content);
        entry.setCrc(crc.getValue());
        entry.setSize(content.length);
        entry.setTime(0);
        entry.setMethod(deflated ? ZipEntry.DEFLATED : ZipEntry.STORED);
        out.putNextEntry(entry);
        out.write(content);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return MatrixFiles.write(MatrixFiles.folder().resolve("a.npz"), archive.toByteArray());
  }

  /** The members that scipy.sparse.save_npz writes, but for those that place the data. */
  public static Map<String, String> scipy(
      String format, int rows, int cols, String dataShape, double... data) {
    ByteBuffer bytes = ByteBuffer.allocate(8 * data.length);
    bytes.asDoubleBuffer().put(data);
    return new TreeMap<>(
        Map.of(
            "format",
                MatrixFiles.npy("'|S3'", false, "()", format.getBytes(StandardCharsets.US_ASCII)),
            "shape", ints(rows, cols),
            "data", MatrixFiles.npy("'>f8'", false, dataShape, bytes.array())));
  }

  public static String ints(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length);
    bytes.asIntBuffer().put(values);
    return MatrixFiles.npy("'>i4'", false, "(" + values.length + ",)", bytes.array());
  }

  /** Compressed by rows, or by columns. */
  public static String compressedSparse(double[][] a, boolean byRows, boolean deflated) {
    double[][] lines = byRows ? a : Matrices.transpose(a);
    int[] starts = new int[lines.length + 1];
    IntStream.Builder indices = IntStream.builder();
    for (int i = 0; i < lines.length; i++) {
      double[] line = lines[i];
      int[] filled = IntStream.range(0, line.length).filter(j -> line[j] != 0).toArray();
      Arrays.stream(filled).forEach(indices);
      starts[i + 1] = starts[i] + filled.length;
    }
    double[] data = Arrays.stream(Matrices.flatten(lines)).filter(x -> x != 0).toArray();
    Map<String, String> members =
        scipy(byRows ? "csr" : "csc", a.length, a[0].length, "(" + data.length + ",)", data);
    members.put("indptr", ints(starts));
    members.put("indices", ints(indices.build().toArray()));
    return npz(members, deflated);
  }
}
