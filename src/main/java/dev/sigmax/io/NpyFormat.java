package dev.sigmax.io;

import dev.sigmax.matrix.RowSource;
import java.io.DataInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** NumPy's .npy, in C or Fortran order. A one-dimensional array is a column. */
final class NpyFormat implements Format {
  static final String MAGIC = "\223NUMPY";

  private static final int MAX_HEADER_BYTES = 1 << 20;
  private static final String DAMAGED =
      "the .npy header is damaged. Save the array again with numpy.save.";
  private static final Pattern TYPE = field("descr", "['\"]([<>|=]?)([a-zA-Z][^'\"]*)['\"]");
  private static final Pattern ORDER = field("fortran_order", "(True|False)");
  private static final Pattern SHAPE = field("shape", "\\(([0-9L, ]*)\\)");
  private static final Pattern DIGITS = Pattern.compile("[0-9]+");

  private static Pattern field(String key, String value) {
    return Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value);
  }

  @Override
  public String name() {
    return "npy";
  }

  @Override
  public boolean recognises(String fileName, String head) {
    return head.startsWith(MAGIC) || fileName.endsWith(".npy");
  }

  @Override
  public List<RowSource> open(List<InputFile> files, Reading reading) {
    return ArrayLayout.open(files, reading, NpyFormat::layout);
  }

  private static ArrayLayout layout(InputFile file, DataInputStream in) throws IOException, Fault {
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
      throw new Fault(DAMAGED);
    }
    byte[] header = new byte[length];
    in.readFully(header);
    return layout(
        file, new String(header, StandardCharsets.ISO_8859_1), (major == 1 ? 10L : 12L) + length);
  }

  private static ArrayLayout layout(InputFile file, String header, long dataStart) throws Fault {
    Matcher descr = TYPE.matcher(header);
    Matcher order = ORDER.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    if (!order.find() || !shape.find()) {
      throw new Fault(DAMAGED);
    }
    String code = descr.find() ? descr.group(2) : "";
    String held = code.isEmpty() ? "records" : "elements of type " + Fault.quote(code);
    ElementType type =
        ElementType.of(code)
            .orElseThrow(
                () ->
                    new Fault(
                        "the array holds "
                            + held
                            + ". Save it as a plain float64 or float32 array."));
    List<BigInteger> sides =
        DIGITS
            .matcher(shape.group(1))
            .results()
            .map(MatchResult::group)
            .map(BigInteger::new)
            .toList();
    if (sides.size() > 2) {
      throw new Fault("the array has " + sides.size() + " dimensions. Reshape it to two.");
    }
    return new ArrayLayout(
        file, dataStart, type, descr.group(1).equals(">"), order.group(1).equals("True"), sides);
  }
}
