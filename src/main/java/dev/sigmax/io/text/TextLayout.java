package dev.sigmax.io.text;

import dev.sigmax.io.file.Compression;
import dev.sigmax.io.file.Encoding;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.scan.Layout;
import dev.sigmax.source.ReadHint;
import dev.sigmax.source.Reading;

/** A text file, cut by its stored bytes. The first split holds all the lines above the data. */
public class TextLayout implements Layout {
  private static final long serialVersionUID = 1;

  final long headLines;
  private final InputFile file;
  private final long leastCut;
  private final boolean whole;

  /** The head's bytes are counted as {@link Lines} gives them. */
  public TextLayout(InputFile file, long headLines, long headBytes, Reading reading) {
    this(file, headLines, headBytes, reading.knows(ReadHint.Topic.READ_WHOLE));
  }

  /** A file that is read whole is never cut. */
  protected TextLayout(InputFile file, long headLines, long headBytes, boolean whole) {
    this.file = file;
    this.headLines = headLines;
    boolean narrow = file.encoding() == Encoding.BYTES;
    boolean plain = file.compression() == Compression.NONE;
    this.leastCut = plain ? (headBytes + 1) * file.encoding().unit() : 4 * headBytes + 64;
    this.whole = whole || !(plain || (narrow && file.compression() == Compression.BZIP2));
  }

  /** The line on which the head ends. */
  public final long headLines() {
    return headLines;
  }

  @Override
  public final InputFile file() {
    return file;
  }

  @Override
  public final long units() {
    return file.length();
  }

  @Override
  public final long cutNear(long unit) {
    if (whole || unit == 0) {
      return nearerEnd(unit);
    }
    long cut = Math.max(unit, leastCut);
    return cut >= units() ? units() : cut - cut % file.encoding().unit();
  }
}
