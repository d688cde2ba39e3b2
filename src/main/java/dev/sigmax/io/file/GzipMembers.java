package dev.sigmax.io.file;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/** gzip files that were joined end to end, and perhaps padded with zeros, as tapes and dd do. */
final class GzipMembers extends BulkStream {
  private final InputStream packed;
  private InputStream member;
  private boolean ended;

  /** The stream must support marks: only then does the decoder stop exactly at a member's end. */
  GzipMembers(InputStream packed) throws IOException {
    this.packed = packed;
    this.member = new GzipCompressorInputStream(packed);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    while (!ended) {
      int count = member.read(into, offset, length);
      if (count >= 0) {
        return count;
      }
      nextMember();
    }
    return -1;
  }

  /** Zeros with more after them may be a member that was lost. */
  private void nextMember() throws IOException {
    packed.mark(1);
    int next = packed.read();
    if (next > 0) {
      packed.reset();
      member = new GzipCompressorInputStream(packed);
      return;
    }
    while (next == 0) {
      next = packed.read();
    }
    if (next > 0) {
      throw Fault.damagedCompression();
    }
    ended = true;
  }

  @Override
  public void close() throws IOException {
    member.close();
  }
}
