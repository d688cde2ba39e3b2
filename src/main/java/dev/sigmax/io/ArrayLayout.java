package dev.sigmax.io;

import dev.sigmax.matrix.RowSource;
import dev.sigmax.matrix.Shape;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;

/** A binary array after a header, as in .npy and IDX. Its first dimension gives the rows. */
final class ArrayLayout implements Layout {
  private static final long serialVersionUID = 1;

  /** The most that gzip can shrink anything. */
  private static final long MAX_COMPRESSION = 1032;

  /** Makes the layout of a file from its first bytes. */
  @FunctionalInterface
  interface HeaderParser {
    ArrayLayout parse(InputFile file, DataInputStream in) throws IOException, Fault;
  }

  final ElementType type;
  final boolean bigEndian;
  final boolean columnMajor;
  final long dataStart;
  final long rows;
  final int cols;
  private final InputFile file;

  ArrayLayout(
      InputFile file,
      long dataStart,
      ElementType type,
      boolean bigEndian,
      boolean columnMajor,
      List<BigInteger> sides)
      throws Fault {
    BigInteger height = sides.isEmpty() ? BigInteger.ONE : sides.get(0);
    BigInteger width = sides.stream().skip(1).reduce(BigInteger.ONE, BigInteger::multiply);
    checkLength(file, dataStart, height.multiply(width).multiply(BigInteger.valueOf(type.bytes)));
    if (height.bitLength() > 62 || width.bitLength() > 31) {
      throw new Fault(
          "the array has too many columns. Save its transpose, which has the same norm.");
    }
    this.file = file;
    this.dataStart = dataStart;
    this.type = type;
    this.bigEndian = bigEndian;
    this.rows = height.longValueExact();
    this.cols = width.intValueExact();
    this.columnMajor = columnMajor && rows > 1 && cols > 1;
  }

  /** A gzipped file's true length shows only when it is read; this much can be told now. */
  private static void checkLength(InputFile file, long dataStart, BigInteger promised)
      throws Fault {
    long room = file.isGzipped() ? file.length() * MAX_COMPRESSION : file.length() - dataStart;
    int excess = BigInteger.valueOf(room).compareTo(promised);
    if (excess < 0 || (excess > 0 && !file.isGzipped())) {
      throw new Fault(
          (excess < 0 ? "the file is cut short" : "the file goes on after its array")
              + ": the header promises "
              + promised
              + " bytes of data"
              + (file.isGzipped() ? "" : ", and there are " + room)
              + ". Copy or write it again.");
    }
  }

  /** The files as one source. Arrays without elements add nothing. */
  static List<RowSource> open(List<InputFile> files, Reading reading, HeaderParser parser) {
    List<ArrayLayout> layouts =
        files.stream()
            .map(file -> read(file, reading, parser))
            .filter(layout -> layout.rows > 0 && layout.cols > 0)
            .toList();
    return RowScanSource.of(reading, layouts, ArrayLayout::shape, List.of(), ArrayReader::new);
  }

  private static ArrayLayout read(InputFile file, Reading reading, HeaderParser parser) {
    try (DataInputStream in = new DataInputStream(file.openUnpacked(reading.hadoop()))) {
      return parser.parse(file, in);
    } catch (Fault fault) {
      throw fault.in(file, 0);
    } catch (EOFException e) {
      throw new Fault("the file is cut short inside its header. Copy or write it again.")
          .in(file, 0);
    } catch (IOException e) {
      throw Locations.unreadable(file.name(), e);
    }
  }

  private Shape shape() {
    return new Shape((double) rows, cols, (double) rows * cols);
  }

  @Override
  public InputFile file() {
    return file;
  }

  @Override
  public long units() {
    return rows;
  }
}
