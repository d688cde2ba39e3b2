package dev.sigmax.io.array;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.message.Text;
import java.io.DataInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;

/** What the header of a .npy file says. It is matched as text, and never evaluated. */
record NpyHeader(
    long dataStart, String byteOrder, String code, boolean fortran, List<BigInteger> sides) {
  private static final int MAX_BYTES = 1 << 20;
  private static final int MAX_SHAPE_CHARS = 1000;

  private static final Pattern TYPE = field("descr", "['\"]([<>|=]?)([a-zA-Z][^'\"]*)['\"]");
  private static final Pattern ORDER = field("fortran_order", "(True|False)");
  private static final Pattern SHAPE =
      field("shape", "\\(([0-9L, ]{0," + MAX_SHAPE_CHARS + "})\\)");
  private static final Pattern DIGITS = Pattern.compile("[0-9]+");
  private static final Map<String, String> COMPLEX_PARTS =
      Map.of("c8", "f4", "c16", "f8", "c24", "f12", "c32", "f16");

  private static Pattern field(String key, String value) {
    return Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value);
  }

  static NpyHeader read(DataInputStream in) throws IOException {
    if (!new String(in.readNBytes(6), StandardCharsets.ISO_8859_1).equals(NpyFormat.MAGIC)) {
      throw new Fault("this is no .npy file.", "Name its real format with {format}.");
    }
    int major = in.readUnsignedByte();
    in.readUnsignedByte();
    int length =
        major == 1
            ? Short.toUnsignedInt(Short.reverseBytes(in.readShort()))
            : Integer.reverseBytes(in.readInt());
    if (major < 1 || major > 3 || length < 0 || length > MAX_BYTES) {
      throw damaged();
    }
    byte[] bytes = new byte[length];
    in.readFully(bytes);
    String header = new String(bytes, StandardCharsets.ISO_8859_1);
    Matcher descr = TYPE.matcher(header);
    Matcher order = ORDER.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    if (!order.find() || !shape.find()) {
      throw damaged();
    }
    boolean plain = descr.find();
    return new NpyHeader(
        (major == 1 ? 10L : 12L) + length,
        plain ? descr.group(1) : "",
        plain ? descr.group(2) : "",
        order.group(1).equals("True"),
        DIGITS
            .matcher(shape.group(1))
            .results()
            .map(MatchResult::group)
            .map(BigInteger::new)
            .toList());
  }

  /** An array of numbers, with any number of sides. */
  static StoredArray numbers(InputFile file, DataInputStream in) throws IOException {
    NpyHeader header = read(in);
    String code = header.code();
    Optional<ElementType> type = ElementType.of(COMPLEX_PARTS.getOrDefault(code, code));
    if (type.isEmpty()) {
      String held =
          code.isEmpty()
              ? "records"
              : code.equals("O")
                  ? "Python objects, which are never unpickled"
                  : "elements of type " + Text.quote(code);
      throw new Fault(
          "the array holds " + held + ".", "Save it as a plain float64 or float32 array.");
    }
    StoredArray array =
        new StoredArray(
            file,
            header.dataStart(),
            type.get(),
            COMPLEX_PARTS.containsKey(code) ? 2 : 1,
            header.sides());
    array.bigEndian = header.byteOrder().equals(">");
    array.columnMajor = header.fortran();
    return array;
  }

  static NpyHeader of(InputFile file, Configuration hadoop) {
    return file.refusing(
        () -> {
          try (DataInputStream in = new DataInputStream(file.openUnpacked(hadoop))) {
            return read(in);
          }
        });
  }

  private static Fault damaged() {
    return new Fault("the .npy header is damaged.", "Save the array again with numpy.save.");
  }
}
