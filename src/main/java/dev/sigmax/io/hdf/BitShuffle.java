package dev.sigmax.io.hdf;

import com.github.luben.zstd.Zstd;
import dev.sigmax.io.file.Fault;
import java.nio.ByteBuffer;
import net.jpountz.lz4.LZ4Factory;

/**
 * Undoes the filter bitshuffle, which stores each bit of a block's elements together and may then
 * compress the block. jHDF's takes a last, shorter block for plain bytes.
 */
final class BitShuffle {
  /** The places among its parameters. */
  private static final int ELEMENT_BYTES = 2;

  private static final int BLOCK_ELEMENTS = 3;
  private static final int CODEC = 4;

  private static final int LZ4 = 2;
  private static final int ZSTD = 3;
  private static final int USUAL_BLOCK_BYTES = 8192;
  private static final int LEAST_BLOCK_ELEMENTS = 128;

  private BitShuffle() {}

  private static int parameter(int[] parameters, int place) {
    return place < parameters.length ? parameters[place] : 0;
  }

  static boolean compresses(int[] parameters) {
    return parameter(parameters, CODEC) != 0;
  }

  /** If it compresses, it gives that many bytes. */
  static byte[] undo(byte[] stored, int[] parameters, int size) throws Fault {
    int width = parameters[ELEMENT_BYTES];
    int codec = parameter(parameters, CODEC);
    ByteBuffer in = ByteBuffer.wrap(stored);
    int block =
        codec == 0
            ? parameter(parameters, BLOCK_ELEMENTS)
            : in.position(Long.BYTES).getInt() / width;
    block = block == 0 ? Math.max(LEAST_BLOCK_ELEMENTS, USUAL_BLOCK_BYTES / width / 8 * 8) : block;
    if (block < 8) {
      throw HdfStore.damaged("a chunk");
    }
    byte[] all = new byte[codec == 0 ? stored.length : size];
    int done = 0;
    while (all.length - done >= 8 * width) {
      int count = Math.min(block, (all.length - done) / width) / 8 * 8;
      byte[] planes = planes(in, codec, count * width);
      for (int plane = 0; plane < Byte.SIZE * width; plane++) {
        for (int k = 0; k < count; k++) {
          int bit = planes[plane * (count / 8) + k / 8] >> (k % 8) & 1;
          all[done + k * width + plane / 8] |= (byte) (bit << (plane % 8));
        }
      }
      done += count * width;
    }
    in.get(all, done, all.length - done);
    return all;
  }

  private static byte[] planes(ByteBuffer in, int codec, int size) throws Fault {
    byte[] stored = new byte[codec == 0 ? size : Math.min(in.getInt(), in.remaining())];
    in.get(stored);
    return switch (codec) {
      case 0 -> stored;
      case LZ4 -> LZ4Factory.safeInstance().safeDecompressor().decompress(stored, size);
      case ZSTD -> Zstd.decompress(stored, size);
      default -> throw HdfStore.unsupported("the filter bitshuffle with its codec " + codec);
    };
  }
}
