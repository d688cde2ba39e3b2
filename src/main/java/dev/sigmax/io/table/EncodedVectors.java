package dev.sigmax.io.table;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells a text that holds a vector in a form that isn't read. */
public final class EncodedVectors {
  private static final Pattern BASE64 = Pattern.compile("[A-Za-z0-9+/]{22,}+={0,2}");
  private static final Pattern BARE =
      Pattern.compile(
          "(?:[+-]?[0-9]*+\\.[0-9]++(?:[eE][+-]?[0-9]++)?+[ ,;|]++){3}[0-9eE+. ,;|-]++");

  /** No id or hash is this long. */
  private static final int LONG_CHARS = 256;

  private EncodedVectors() {}

  /** What it holds, if it is such a text. It may have been cut at a multiple of four characters. */
  public static Optional<String> in(String text) {
    if (BARE.matcher(text).matches()) {
      return Optional.of("vectors as text without brackets");
    }
    boolean encoded =
        text.length() % 4 == 0
            && BASE64.matcher(text).matches()
            && !text.matches("[A-Za-z]*+")
            && (text.length() >= LONG_CHARS || holdsFloats(Base64.getDecoder().decode(text)));
    return Optional.of("vectors in base64").filter(any -> encoded);
  }

  /** Random bytes make a float of an ordinary size one time in six. */
  private static boolean holdsFloats(byte[] bytes) {
    ByteBuffer numbers = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    return IntStream.of(Float.BYTES, Double.BYTES)
        .anyMatch(
            size ->
                bytes.length % size == 0
                    && IntStream.range(0, bytes.length / size)
                        .mapToDouble(
                            k ->
                                Math.abs(
                                    size == Float.BYTES
                                        ? numbers.getFloat(k * size)
                                        : numbers.getDouble(k * size)))
                        .allMatch(value -> value == 0 || (value > 1e-8 && value < 1e5)));
  }
}
