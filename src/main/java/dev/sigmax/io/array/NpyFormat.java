package dev.sigmax.io.array;

import dev.sigmax.io.scan.Format;
import dev.sigmax.io.scan.InputFile;
import dev.sigmax.io.scan.Reading;
import dev.sigmax.matrix.RowSource;
import java.util.List;

/** NumPy's .npy, in C or Fortran order. A one-dimensional array is a column. */
public final class NpyFormat implements Format {
  public static final String MAGIC = "\223NUMPY";

  @Override
  public String name() {
    return "npy";
  }

  @Override
  public boolean recognises(String fileName, String head) {
    return head.startsWith(MAGIC)
        || (fileName.endsWith(".npy") && !head.startsWith(NpzFormat.MAGIC));
  }

  @Override
  public List<RowSource> open(List<InputFile> files, Reading reading) {
    return ArrayLayout.open(
        files.stream()
            .map(file -> StoredArray.read(file, reading.hadoop(), NpyHeader::matrix))
            .toList(),
        reading);
  }
}
