package dev.sigmax.io.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.zip.CRC32;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;

/** A stretch of another file's unpacked bytes, such as a member of an archive or a tensor. */
final class Window implements Serializable {
  private static final long serialVersionUID = 1;

  private final InputFile whole;
  private final long start;
  private final long length;

  /** Its CRC-32, or −1. */
  private final long checksum;

  Window(InputFile whole, long start, long length, long checksum) {
    this.whole = whole;
    this.start = start;
    this.length = length;
    this.checksum = checksum;
  }

  /**
   * Whether it should be read in one go, since a seek unpacks all before it or skips the checksum.
   */
  boolean isSequential() {
    return checksum >= 0 || whole.compression() != Compression.NONE || whole.isSequential();
  }

  FSDataInputStream open(Configuration hadoop) {
    return new FSDataInputStream(new Cursor(hadoop));
  }

  /** Reads it all, for a reader that would pass over some of it. */
  void verify(Configuration hadoop) throws IOException {
    if (checksum >= 0) {
      try (InputStream in = open(hadoop)) {
        in.transferTo(OutputStream.nullOutputStream());
      }
    }
  }

  private final class Cursor extends SeekableStream {
    private final Configuration hadoop;
    private final CRC32 crc = new CRC32();
    private @Nullable InputStream in;

    /** The place of that stream in the whole file, and how far the checksum has come. */
    private long reached;

    private long summed;

    Cursor(Configuration hadoop) {
      super(length);
      this.hadoop = hadoop;
    }

    @Override
    int readAt(long place, byte[] into, int offset, int wanted) throws IOException {
      int count = at(start + place).read(into, offset, wanted);
      if (count < 0) {
        throw new Fault("the file is cut short.", "Copy or write it again.");
      }
      reached += count;
      if (checksum >= 0 && place + count > summed && place <= summed) {
        int fresh = (int) (place + count - summed);
        crc.update(into, offset + count - fresh, fresh);
        summed = place + count;
        if (summed == length && crc.getValue() != checksum) {
          throw Fault.wrongChecksum();
        }
      }
      return count;
    }

    private InputStream at(long place) throws IOException {
      if (in == null || (place < reached && !(in instanceof FSDataInputStream))) {
        close();
        in = whole.openUnpacked(hadoop);
        reached = 0;
      }
      if (in instanceof FSDataInputStream seekable) {
        whole.seek(seekable, place);
      } else {
        in.skipNBytes(place - reached);
      }
      reached = place;
      return in;
    }

    @Override
    public void close() throws IOException {
      if (in != null) {
        in.close();
      }
    }
  }
}
