package dev.sigmax.io.hdf;

import com.github.luben.zstd.Zstd;
import com.ning.compress.lzf.util.ChunkDecoderFactory;
import dev.sigmax.io.file.Fault;
import dev.sigmax.message.Text;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.Lz4Filter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/** The filters that a dataset's chunks have gone through. */
final class ChunkFilters {
  private static final int GZIP = 1;
  private static final int SHUFFLE = 2;
  private static final int FLETCHER = 3;
  private static final int LZF = 32000;
  private static final int LZ4 = 32004;
  private static final int BITSHUFFLE = 32008;
  private static final int ZSTD = 32015;
  private static final Set<Integer> READ =
      Set.of(GZIP, SHUFFLE, FLETCHER, LZF, LZ4, BITSHUFFLE, ZSTD);

  /** A file need not name its filters. */
  private static final Map<Integer, String> OTHERS =
      Map.of(
          4,
          "SZIP",
          5,
          "N-bit",
          6,
          "scale-offset",
          305,
          "LZO",
          307,
          "bzip2",
          32001,
          "Blosc",
          32013,
          "ZFP",
          32017,
          "SZ",
          32026,
          "Blosc2");

  private record Filter(int id, int[] parameters) {
    boolean compresses() {
      return id == BITSHUFFLE ? BitShuffle.compresses(parameters) : id != SHUFFLE && id != FLETCHER;
    }
  }

  private final List<Filter> filters = new ArrayList<>();

  ChunkFilters(HdfObject dataset) throws Fault {
    for (ByteBuffer body : dataset.all(HdfObject.Message.FILTERS)) {
      boolean padded = body.get() == 1;
      int count = body.get();
      HdfStore.take(body, padded ? 6 : 0);
      while (filters.size() < count) {
        filters.add(read(body, padded));
      }
    }
    if (filters.stream().filter(Filter::compresses).count() > 1) {
      throw HdfStore.unsupported("two filters that both compress");
    }
  }

  private static Filter read(ByteBuffer body, boolean padded) throws Fault {
    int id = HdfStore.small(body, 2);
    int nameBytes = padded || id >= 256 ? HdfStore.small(body, 2) : 0;
    body.getShort();
    int[] parameters = new int[HdfStore.small(body, 2)];
    String name =
        StandardCharsets.ISO_8859_1.decode(HdfStore.take(body, nameBytes)).toString().trim();
    Arrays.setAll(parameters, k -> body.getInt());
    HdfStore.take(body, padded ? Integer.BYTES * (parameters.length % 2) : 0);
    if (!READ.contains(id)) {
      throw Fault.unsupported(
          "the filter " + OTHERS.getOrDefault(id, Text.quote(name)) + " (number " + id + ")",
          "Write it with gzip, as h5repack -f GZIP=1 does.");
    }
    return new Filter(id, parameters);
  }

  /** A chunk's own bytes, of which there must be that many. */
  byte[] undo(byte[] stored, int skipped, int size) throws IOException {
    List<Filter> applied =
        IntStream.range(0, filters.size())
            .filter(k -> (skipped >> k & 1) == 0)
            .mapToObj(filters::get)
            .toList();
    byte[] bytes = stored;
    for (int k = applied.size() - 1; k >= 0; k--) {
      long sums = applied.stream().limit(k).filter(filter -> filter.id == FLETCHER).count();
      bytes = undo(applied.get(k), bytes, size + Integer.BYTES * (int) sums);
    }
    if (bytes.length != size) {
      throw HdfStore.damaged("a chunk");
    }
    return bytes;
  }

  /** A filter that compresses gives that many bytes. */
  private static byte[] undo(Filter filter, byte[] bytes, int size) throws IOException {
    return switch (filter.id) {
      case FLETCHER -> withoutChecksum(bytes);
      case SHUFFLE -> new ByteShuffleFilter().decode(bytes, filter.parameters);
      case BITSHUFFLE -> BitShuffle.undo(bytes, filter.parameters, size);
      case LZ4 -> new Lz4Filter().decode(bytes, filter.parameters);
      case ZSTD -> Zstd.decompress(bytes, size);
      case LZF -> expandLzf(bytes, size);
      default -> inflate(bytes, size);
    };
  }

  @SuppressWarnings("deprecation") // Spark 3.5's copy of the library lacks the method's successor.
  private static byte[] expandLzf(byte[] bytes, int size) throws IOException {
    byte[] all = new byte[size];
    ChunkDecoderFactory.safeInstance().decodeChunk(bytes, 0, all, 0, size);
    return all;
  }

  private static byte[] inflate(byte[] bytes, int size) throws IOException {
    Inflater inflater = new Inflater();
    try (InputStream in =
        new InflaterInputStream(new ByteArrayInputStream(bytes), inflater, 1 << 14)) {
      byte[] all = new byte[size];
      // zlib checks its sum only at the very end.
      if (in.readNBytes(all, 0, size) < size || in.read() >= 0) {
        throw HdfStore.damaged("a chunk");
      }
      return all;
    } finally {
      inflater.end();
    }
  }

  /** Fletcher's two sums are of big-endian pairs of bytes. Before 1.6.3 each was stored swapped. */
  private static byte[] withoutChecksum(byte[] bytes) throws Fault {
    int end = bytes.length - Integer.BYTES;
    long sum = 0;
    long sumOfSums = 0;
    for (int at = 0; at < end; at += 2) {
      sum += (bytes[at] & 0xFF) << 8 | (at + 1 < end ? bytes[at + 1] & 0xFF : 0);
      sum -= sum >= 0xFFFF ? 0xFFFF : 0;
      sumOfSums += sum;
    }
    for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      ByteBuffer stored = ByteBuffer.wrap(bytes).order(order);
      if (stored.getChar(end) % 0xFFFF == sum
          && stored.getChar(end + 2) % 0xFFFF == sumOfSums % 0xFFFF) {
        return Arrays.copyOf(bytes, end);
      }
    }
    throw HdfStore.damaged("a chunk that doesn't match its Fletcher checksum");
  }
}
