package dev.sigmax.io;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The header of a .npy file. A one-dimensional array is a column. */
final class NpyLayout implements Layout {
  static final String MAGIC = "\223NUMPY";

  private static final long serialVersionUID = 1;
  private static final int MAX_HEADER_BYTES = 1 << 20;
  private static final String SAVE_AGAIN = " Save the array again with numpy.save.";
  private static final Pattern TYPE = field("descr", "['\"]([<>|=]?)([a-zA-Z][^'\"]*)['\"]");
  private static final Pattern ORDER = field("fortran_order", "(True|False)");
  private static final Pattern SHAPE = field("shape", "\\(([0-9L, ]*)\\)");
  private static final Pattern DIGITS = Pattern.compile("[0-9]+");

  final NpyType type;
  final boolean bigEndian;
  final boolean columnMajor;
  final long dataStart;
  final long rows;
  final int cols;
  private final InputFile file;

  private NpyLayout(InputFile file, String header, long dataStart) throws Fault {
    this.file = file;
    this.dataStart = dataStart;
    Matcher descr = TYPE.matcher(header);
    Matcher order = ORDER.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    if (!order.find() || !shape.find()) {
      throw new Fault("the .npy header is damaged." + SAVE_AGAIN);
    }
    boolean plain = descr.find();
    type =
        NpyType.of(plain ? descr.group(2) : "")
            .orElseThrow(() -> unsupported(plain ? descr.group(2) : ""));
    bigEndian = descr.group(1).equals(">");
    List<BigInteger> sides =
        DIGITS
            .matcher(shape.group(1))
            .results()
            .map(MatchResult::group)
            .map(BigInteger::new)
            .toList();
    checkSize(sides);
    rows = sides.isEmpty() ? 1 : sides.get(0).longValueExact();
    cols = sides.size() < 2 ? 1 : sides.get(1).intValueExact();
    columnMajor = order.group(1).equals("True") && rows > 1 && cols > 1;
  }

  private static Pattern field(String key, String value) {
    return Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value);
  }

  static NpyLayout read(InputFile file, DataInputStream in) throws IOException, Fault {
    try {
      if (!new String(in.readNBytes(6), StandardCharsets.ISO_8859_1).equals(MAGIC)) {
        throw new Fault("this is no .npy file. Name its real format with --format.");
      }
      int major = in.readUnsignedByte();
      in.readUnsignedByte();
      int length =
          major == 1
              ? Short.toUnsignedInt(Short.reverseBytes(in.readShort()))
              : Integer.reverseBytes(in.readInt());
      if (major < 1 || major > 3 || length < 0 || length > MAX_HEADER_BYTES) {
        throw new Fault("the .npy header is damaged." + SAVE_AGAIN);
      }
      byte[] header = new byte[length];
      in.readFully(header);
      long dataStart = (major == 1 ? 10L : 12L) + length;
      return new NpyLayout(file, new String(header, StandardCharsets.ISO_8859_1), dataStart);
    } catch (EOFException e) {
      throw new Fault("the file is cut short inside its header." + SAVE_AGAIN);
    }
  }

  private static Fault unsupported(String code) {
    String what = code.isEmpty() ? "records" : "elements of type " + Fault.quote(code);
    return new Fault("the array holds " + what + ". Save it as a plain float64 or float32 array.");
  }

  private void checkSize(List<BigInteger> sides) throws Fault {
    if (sides.size() > 2) {
      throw new Fault("the array has " + sides.size() + " dimensions. Reshape it to two.");
    }
    BigInteger promised =
        sides.stream().reduce(BigInteger.valueOf(type.bytes), BigInteger::multiply);
    long present = file.length() - dataStart;
    int excess = BigInteger.valueOf(present).compareTo(promised);
    if (excess != 0) {
      throw new Fault(
          (excess < 0 ? "the file is cut short" : "the file goes on after its array")
              + ": the header promises "
              + promised
              + " bytes of data, and there are "
              + present
              + "."
              + SAVE_AGAIN);
    }
    if (sides.stream().anyMatch(side -> side.bitLength() > 62)
        || (sides.size() == 2 && sides.get(1).bitLength() > 31)) {
      throw new Fault(
          "the array has too many columns. Save its transpose, which has the same norm.");
    }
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
