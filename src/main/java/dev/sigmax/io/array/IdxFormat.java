package dev.sigmax.io.array;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.scan.Format;
import dev.sigmax.message.Text;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.io.DataInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** IDX, the format of MNIST. Each item, such as an image, becomes one row. */
public final class IdxFormat implements Format {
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
  public Text help() {
    return Text.of("The format of MNIST. Each item becomes a row.");
  }

  @Override
  public boolean recognises(String fileName, String head) {
    return head.length() > 3 && head.startsWith("\0\0") && TYPES.containsKey((int) head.charAt(2));
  }

  @Override
  public Attempt<List<RowSource>> open(List<InputFile> files, Reading reading) {
    return Attempt.done(
        ArrayLayout.open(
            files.stream()
                .map(file -> StoredArray.read(file, reading.hadoop(), IdxFormat::array))
                .toList(),
            reading));
  }

  private static StoredArray array(InputFile file, DataInputStream in) throws IOException {
    int magic = in.readInt();
    ElementType type = TYPES.get(magic >>> 8);
    int dimensions = magic & 0xFF;
    if (type == null || dimensions == 0) {
      throw new Fault("this is no IDX file.", "Name its real format with {format}.");
    }
    List<BigInteger> sides = new ArrayList<>();
    while (sides.size() < dimensions) {
      sides.add(BigInteger.valueOf(Integer.toUnsignedLong(in.readInt())));
    }
    StoredArray array = new StoredArray(file, 4 + 4L * dimensions, type, 1, sides);
    array.bigEndian = true;
    return array;
  }
}
