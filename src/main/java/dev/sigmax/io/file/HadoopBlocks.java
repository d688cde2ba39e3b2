package dev.sigmax.io.file;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import net.jpountz.lz4.LZ4Factory;
import org.xerial.snappy.Snappy;

/**
 * Hadoop's framing of Snappy and LZ4: a block's length, and then its chunks, each after its own.
 * Hadoop's reader would take a truncated file for a shorter one.
 */
final class HadoopBlocks extends InputStream {
  private static final int MOST_CHUNK_BYTES = 1 << 26;

  private final DataInputStream packed;
  private final boolean snappy;
  private byte[] chunk = {};
  private int position;
  private int filled;
  private int leftInBlock;

  HadoopBlocks(InputStream packed, boolean snappy) {
    this.packed = new DataInputStream(packed);
    this.snappy = snappy;
  }

  @Override
  public int read() throws IOException {
    return hasMore() ? chunk[position++] & 0xFF : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (!hasMore()) {
      return -1;
    }
    int count = Math.min(length, filled - position);
    System.arraycopy(chunk, position, into, offset, count);
    position += count;
    return count;
  }

  private boolean hasMore() throws IOException {
    while (position == filled) {
      if (leftInBlock != 0) {
        unpackChunk();
        continue;
      }
      byte[] length = packed.readNBytes(Integer.BYTES);
      if (length.length == 0) {
        return false;
      }
      leftInBlock = ByteBuffer.wrap(length).getInt();
    }
    return true;
  }

  private void unpackChunk() throws IOException {
    int length = packed.readInt();
    if (length < 1 || length > MOST_CHUNK_BYTES || leftInBlock < 0) {
      throw Fault.damagedCompression();
    }
    byte[] bytes = new byte[length];
    packed.readFully(bytes);
    int room = Math.min(leftInBlock, MOST_CHUNK_BYTES);
    if (snappy && Integer.compareUnsigned(Snappy.uncompressedLength(bytes), room) > 0) {
      throw Fault.damagedCompression();
    }
    chunk = chunk.length < room ? new byte[room] : chunk;
    filled =
        snappy
            ? Snappy.uncompress(bytes, 0, length, chunk, 0)
            : LZ4Factory.safeInstance()
                .safeDecompressor()
                .decompress(bytes, 0, length, chunk, 0, room);
    position = 0;
    leftInBlock -= filled;
  }

  @Override
  public void close() throws IOException {
    packed.close();
  }
}
