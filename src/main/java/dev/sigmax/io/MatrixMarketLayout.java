package dev.sigmax.io;

import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** The banner and the size line of a Matrix Market file. */
final class MatrixMarketLayout implements Layout {
  private static final long serialVersionUID = 1;

  final boolean coordinate;
  final boolean pattern;

  /** What an entry is multiplied by across the diagonal: 1, −1, or 0 for a general matrix. */
  final int mirror;

  final long rows;
  final int cols;

  /** The entries that the file must list. */
  final long entries;

  final long dataStart;
  private final InputFile file;
  private final long headerLines;

  MatrixMarketLayout(InputFile file, Lines lines) throws IOException, Fault {
    this.file = file;
    String[] banner =
        lines.next()
            ? lines.text().strip().toLowerCase(Locale.ROOT).split("\\s+", -1)
            : new String[0];
    if (banner.length != 5 || !banner[0].matches("%%?matrixmarket")) {
      throw new Fault(
          "this is no Matrix Market banner. Write one such as \"%%MatrixMarket matrix coordinate"
              + " real general\", or name the file's real format with --format.");
    }
    choice(banner[1], "matrix");
    coordinate = choice(banner[2], "coordinate", "array") == 0;
    pattern = choice(banner[3], "pattern", "real", "double", "integer") == 0;
    if (pattern && !coordinate) {
      throw new Fault("an array can't be a pattern. Say \"coordinate\" or \"real\" in the banner.");
    }
    mirror = choice(banner[4], "skew-symmetric", "general", "symmetric") - 1;

    if (!nextData(lines)) {
      throw new Fault("the file is cut short before its size line. Copy or write it again.");
    }
    long[] size = size(lines, coordinate);
    rows = size[0];
    cols = (int) size[1];
    if (mirror != 0 && rows != cols) {
      throw new Fault("a symmetric matrix must be square. Correct the size, or say \"general\".");
    }
    entries = coordinate ? size[2] : arrayEntries();
    dataStart = lines.position();
    headerLines = lines.count();
  }

  private static int choice(String word, String... allowed) throws Fault {
    int index = List.of(allowed).indexOf(word);
    if (index < 0) {
      throw new Fault(
          "the banner's "
              + Fault.quote(word)
              + " can't be read. Use "
              + String.join(" or ", allowed)
              + ".");
    }
    return index;
  }

  /** Moves to the next line that is neither blank nor a comment. */
  static boolean nextData(Lines lines) throws IOException, Fault {
    while (lines.next()) {
      int mark = lines.firstMark();
      if (mark >= 0 && mark != '%') {
        return true;
      }
    }
    return false;
  }

  private static long[] size(Lines lines, boolean coordinate) throws Fault {
    long[] size = new long[coordinate ? 3 : 2];
    Cells cells = new Cells(Cells.BLANKS);
    cells.reset(lines);
    boolean valid = true;
    for (int i = 0; i < size.length; i++) {
      size[i] = cells.next() ? cells.count() : -1;
      valid &= size[i] >= (i < 2 ? 1 : 0);
    }
    if (!valid || cells.next()) {
      throw new Fault(
          Fault.quote(lines.text().strip())
              + " is no size line. Give the number of rows and of columns, each at least 1"
              + (coordinate ? ", and the number of entries." : "."));
    }
    if (size[1] > Integer.MAX_VALUE) {
      throw new Fault("there are too many columns. Save the transpose, which has the same norm.");
    }
    return size;
  }

  private long arrayEntries() {
    // A count that a double can't hold is one that no file can.
    return mirror == 0 ? (long) ((double) rows * cols) : rows * (rows + mirror) / 2;
  }

  /** The first row that the array format lists in a column: the lower triangle, if mirrored. */
  long firstListedRow(int col) {
    return mirror == 0 ? 0 : mirror == 1 ? col : col + 1L;
  }

  @Override
  public InputFile file() {
    return file;
  }

  @Override
  public long units() {
    return file.length() - dataStart;
  }

  /** An entry takes 20 bytes in its batch, 16 once sorted, and some slack. */
  @Override
  public double workingBytes() {
    return 48 * nonzeros();
  }

  /** At most. */
  double nonzeros() {
    return (double) entries * (mirror == 0 ? 1 : 2);
  }

  @Override
  public long headerLines() {
    return headerLines;
  }
}
