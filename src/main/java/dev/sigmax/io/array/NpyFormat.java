package dev.sigmax.io.array;

import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.scan.Format;
import dev.sigmax.message.Text;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.util.List;

/** NumPy's .npy, in C or Fortran order. A one-dimensional array is a column. */
public final class NpyFormat implements Format {
  public static final String MAGIC = "\223NUMPY";

  @Override
  public String name() {
    return "npy";
  }

  @Override
  public Text help() {
    return Text.of("A NumPy array of any numeric type.");
  }

  @Override
  public boolean recognises(String fileName, String head) {
    return head.startsWith(MAGIC)
        || (fileName.endsWith(".npy") && !head.startsWith(NpzFormat.MAGIC));
  }

  @Override
  public Attempt<List<RowSource>> open(List<InputFile> files, Reading reading) {
    return Attempt.done(
        ArrayLayout.open(
            files.stream()
                .map(
                    file ->
                        StoredArray.read(file, reading.hadoop(), NpyHeader::numbers)
                            .asMatrix(reading))
                .toList(),
            reading));
  }
}
