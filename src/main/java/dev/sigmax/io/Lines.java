package dev.sigmax.io;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.util.LineReader;

/** The lines that start within a range of a file, as bytes. They end in LF, CRLF or CR. */
final class Lines implements Closeable {
  private static final int MAX_LINE_BYTES = 64 << 20;

  private final LineReader reader;
  private final Text line = new Text();
  private final long end;
  private long position;
  private long lineStart;
  private long count;

  Lines(InputFile file, long start, long end, Configuration hadoop) throws IOException {
    // A line that holds the byte before the range belongs to the range before.
    this.position = Math.max(0, start - 1);
    this.end = end;
    this.reader = new LineReader(file.open(hadoop, position), 1 << 16);
    if (start > 0) {
      position += reader.readLine(line, 0, MAX_LINE_BYTES + 3);
    }
  }

  /** Makes something of a file's first lines. */
  @FunctionalInterface
  interface HeadParser<T> {
    T parse(Lines lines) throws IOException, Fault;
  }

  /** Reads from the top of a file on the driver. A fault is refused with its line. */
  static <T> T readHead(InputFile file, Configuration hadoop, HeadParser<T> parser) {
    try (Lines lines = new Lines(file, 0, file.length(), hadoop)) {
      try {
        return parser.parse(lines);
      } catch (Fault fault) {
        throw fault.in(file, lines.count());
      }
    } catch (IOException e) {
      throw Locations.unreadable(file.name(), e);
    }
  }

  /** Moves to the next line, if there is one. */
  boolean next() throws IOException, Fault {
    if (position >= end) {
      return false;
    }
    lineStart = position;
    int consumed = reader.readLine(line, MAX_LINE_BYTES + 1, MAX_LINE_BYTES + 3);
    if (consumed == 0) {
      throw new EOFException();
    }
    position += consumed;
    count++;
    if (line.getLength() > MAX_LINE_BYTES) {
      throw new Fault("the line is longer than 64 MB. Save a matrix this wide as .npy.");
    }
    return true;
  }

  /** Holds the line from {@link #from} up to {@link #to}, until the next one is read. */
  byte[] bytes() {
    return line.getBytes();
  }

  /** 0, or just past the file's UTF-8 byte-order mark. */
  int from() {
    byte[] b = bytes();
    boolean marked =
        lineStart == 0
            && to() >= 3
            && b[0] == (byte) 0xEF
            && b[1] == (byte) 0xBB
            && b[2] == (byte) 0xBF;
    return marked ? 3 : 0;
  }

  int to() {
    return line.getLength();
  }

  /** The first byte that is not a blank or a tab, or -1 for a blank line. */
  int firstMark() {
    byte[] b = bytes();
    for (int i = from(); i < to(); i++) {
      if (!Cells.isBlank(b[i])) {
        return b[i] & 0xFF;
      }
    }
    return -1;
  }

  String text() {
    return new String(bytes(), from(), to() - from(), StandardCharsets.UTF_8);
  }

  long count() {
    return count;
  }

  /** Where in the file this line starts. */
  long start() {
    return lineStart;
  }

  /** Where in the file the next line starts. */
  long position() {
    return position;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
