package dev.sigmax.io.parquet;

import java.nio.ByteBuffer;

/**
 * A page's repetition or definition levels, run by run. The library gives them one by one, which
 * takes longer than all else that is done with an embedding.
 */
final class ParquetLevels {
  private final ByteBuffer bytes;
  private final int width;

  /** In the old encoding, which has no runs and fills each byte from the top. */
  private final boolean legacy;

  private int level;
  private int run;
  private long packedLeft;
  private long packedBit;

  ParquetLevels(ByteBuffer bytes, int highest, boolean legacy) {
    this.bytes = bytes.slice();
    this.width = width(highest);
    this.legacy = legacy;
    this.run = width == 0 ? Integer.MAX_VALUE : 0;
    this.packedLeft = legacy ? Long.MAX_VALUE : 0;
  }

  static int width(int highest) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(highest);
  }

  int level() {
    while (run == 0) {
      advance();
    }
    return level;
  }

  /** After {@link #level}: at least how many in a row have it. */
  int run() {
    return run;
  }

  void skip(int count) {
    run -= count;
  }

  private void advance() {
    if (packedLeft > 0) {
      packedLeft--;
      level = unpack();
      run = 1;
      return;
    }
    // A header is a count and a flag: of groups of eight packed levels, or of repeats of one.
    long header = varint();
    int count = Math.toIntExact(header >>> 1);
    if (header % 2 == 1) {
      packedLeft = 8L * count;
      packedBit = 8L * bytes.position();
      bytes.position((int) Math.min(bytes.limit(), bytes.position() + (long) count * width));
    } else {
      run = count;
      level = 0;
      for (int shift = 0; shift < width; shift += 8) {
        level |= Byte.toUnsignedInt(bytes.get()) << shift;
      }
    }
  }

  private int unpack() {
    int value = 0;
    for (int k = 0; k < width; k++, packedBit++) {
      int within = (int) (packedBit % 8);
      int bit = (bytes.get((int) (packedBit / 8)) >> (legacy ? 7 - within : within)) & 1;
      value |= bit << (legacy ? width - 1 - k : k);
    }
    return value;
  }

  private long varint() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte part = bytes.get();
      value |= (part & 0x7FL) << shift;
      if (part >= 0) {
        return value;
      }
    }
  }
}
