package dev.sigmax.io;

import dev.sigmax.matrix.RowSource;
import java.io.DataInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** IDX, the format of MNIST, plain or gzipped. Each item, such as an image, becomes one row. */
final class IdxFormat implements Format {
  private static final Map<Integer, ElementType> TYPES =
      Map.of(
          0x08, ElementType.U1,
          0x09, ElementType.I1,
          0x0B, ElementType.I2,
          0x0C, ElementType.I4,
          0x0D, ElementType.F4,
          0x0E, ElementType.F8);

  @Override
  public String name() {
    return "idx";
  }

  @Override
  public boolean recognises(String fileName, String head) {
    return head.length() > 3 && head.startsWith("\0\0") && TYPES.containsKey((int) head.charAt(2));
  }

  @Override
  public boolean readsGzip() {
    return true;
  }

  @Override
  public List<RowSource> open(List<InputFile> files, Reading reading) {
    return ArrayLayout.open(files, reading, IdxFormat::layout);
  }

  private static ArrayLayout layout(InputFile file, DataInputStream in) throws IOException, Fault {
    int magic = in.readInt();
    ElementType type = TYPES.get(magic >>> 8);
    int dimensions = magic & 0xFF;
    if (type == null || dimensions == 0) {
      throw new Fault("this is no IDX file. Name its real format with --format.");
    }
    List<BigInteger> sides = new ArrayList<>();
    while (sides.size() < dimensions) {
      sides.add(BigInteger.valueOf(Integer.toUnsignedLong(in.readInt())));
    }
    return new ArrayLayout(
        file, 4 + 4L * dimensions, type, /* bigEndian= */ true, /* columnMajor= */ false, sides);
  }
}
