package dev.sigmax.io.array;

import dev.sigmax.io.file.Compression;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.file.Limits;
import dev.sigmax.io.scan.NamedArray;
import dev.sigmax.message.Sizes;
import dev.sigmax.source.Reading;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;

/** A binary array after a header, as in .npy and IDX. A complex element is two numbers. */
final class StoredArray implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int MOST_SMALL = 1 << 23;

  /** Reads a file's header. */
  @FunctionalInterface
  interface HeaderParser {
    StoredArray parse(InputFile file, DataInputStream in) throws IOException;
  }

  final InputFile file;
  final long dataStart;
  final ElementType type;
  final long[] sides;
  boolean bigEndian;
  boolean columnMajor;

  /** The numbers in an element. */
  final int parts;

  StoredArray(InputFile file, long dataStart, ElementType type, int parts, List<BigInteger> sides)
      throws Fault {
    BigInteger size = BigInteger.valueOf((long) type.bytes * parts);
    checkLength(file, dataStart, sides.stream().reduce(size, BigInteger::multiply));
    this.file = file;
    this.dataStart = dataStart;
    this.type = type;
    this.parts = parts;
    // Only an array without elements can have a side that a long can't hold.
    this.sides =
        sides.stream().mapToLong(side -> side.bitLength() < 63 ? side.longValue() : 0).toArray();
  }

  /** A packed file's true length shows only when it is read; this much can be told now. */
  private static void checkLength(InputFile file, long dataStart, BigInteger promised)
      throws Fault {
    boolean exact = file.hasKnownLength();
    long room = Limits.room(file) - dataStart;
    int excess = BigInteger.valueOf(room).compareTo(promised);
    if (excess < 0 || (excess > 0 && exact)) {
      throw new Fault(
          "%s: the header promises %s bytes of data%s."
              .formatted(
                  excess < 0 ? "the file is cut short" : "the file goes on after its array",
                  promised,
                  exact ? ", and there are " + room : ""),
          "Copy or write it again.");
    }
  }

  static StoredArray read(InputFile file, Configuration hadoop, HeaderParser parser) {
    return file.refusing(
        () -> {
          try (DataInputStream in = new DataInputStream(file.openUnpacked(hadoop))) {
            return parser.parse(file, in);
          }
        });
  }

  long elements() {
    return LongStream.of(sides).reduce(1, (a, b) -> a * b);
  }

  /** The first side. */
  long rows() {
    return sides.length == 0 ? 1 : sides[0];
  }

  boolean isCompressed() {
    return file.compression() != Compression.NONE;
  }

  /** Refuses more than two sides, unless they are to be flattened. */
  StoredArray asMatrix(Reading reading) {
    NamedArray.requireMatrix(file.name(), sides.length, reading.options(), reading.notes());
    if (sides.length > 2 && columnMajor) {
      reading
          .notes()
          .notice(file.name(), "it is in Fortran order, and so are its flattened columns.");
    }
    return this;
  }

  /** Its rows, if it is real and so small that a Spark job would cost more than it saves. */
  Optional<double[][]> readIfSmall(Configuration hadoop) {
    if (parts > 1
        || columnMajor
        || elements() == 0
        || elements() > Math.min(MOST_SMALL, Sizes.heap() / 128)) {
      return Optional.empty();
    }
    return file.refusing(
        () -> {
          double[][] rows = new double[(int) rows()][(int) (elements() / rows())];
          try (ArrayStream stream = new ArrayStream(this, hadoop)) {
            for (int row = 0; row < rows.length; row++) {
              stream.read((long) row * rows[row].length, rows[row].length, rows[row]);
            }
          }
          return Optional.of(rows);
        });
  }
}
