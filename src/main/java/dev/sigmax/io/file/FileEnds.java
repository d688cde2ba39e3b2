package dev.sigmax.io.file;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.hadoop.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;

/** The first and the last bytes of a file, which the driver keeps so that it opens it only once. */
final class FileEnds {
  /** These formats have their directory at the end. */
  private static final List<String> TAILED = List.of("PAR1", "ORC", "PK");

  /** Opens the file itself. */
  @FunctionalInterface
  interface Opener {
    FSDataInputStream open() throws IOException;
  }

  private final byte[] head;
  private final byte[] tail;
  private final long length;

  /** Keeps up to that many bytes of each end. */
  FileEnds(FSDataInputStream in, long length, int bytes) throws IOException {
    this.length = length;
    this.head = in.readNBytes((int) Math.min(bytes, length));
    String start = new String(head, 0, Math.min(4, head.length), StandardCharsets.ISO_8859_1);
    boolean tailed = head.length == bytes && TAILED.stream().anyMatch(start::startsWith);
    this.tail = new byte[tailed ? (int) Math.min(bytes, length - bytes) : 0];
    if (tail.length > 0) {
      in.readFully(length - tail.length, tail);
    }
  }

  /** The whole file, which is opened only if something between its ends is read. */
  FSDataInputStream stream(Opener opener) {
    return new FSDataInputStream(new Cursor(opener));
  }

  private final class Cursor extends SeekableStream {
    private final Opener opener;
    private @Nullable FSDataInputStream file;

    Cursor(Opener opener) {
      super(length);
      this.opener = opener;
    }

    @Override
    int readAt(long place, byte[] into, int offset, int wanted) throws IOException {
      if (place < head.length || place >= length - tail.length) {
        byte[] end = place < head.length ? head : tail;
        int from = (int) (place < head.length ? place : place - length + tail.length);
        int count = Math.min(wanted, end.length - from);
        System.arraycopy(end, from, into, offset, count);
        return count;
      }
      file = file == null ? opener.open() : file;
      file.seek(place);
      return file.read(into, offset, wanted);
    }

    @Override
    public void close() throws IOException {
      if (file != null) {
        file.close();
      }
    }
  }
}
