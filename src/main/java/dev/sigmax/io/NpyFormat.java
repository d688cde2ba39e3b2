package dev.sigmax.io;

import dev.sigmax.matrix.RowSource;
import dev.sigmax.matrix.Shape;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.List;

/** NumPy's .npy, in C or Fortran order. */
final class NpyFormat implements Format {
  @Override
  public String name() {
    return "npy";
  }

  @Override
  public boolean recognises(String fileName, String head) {
    return head.startsWith(NpyLayout.MAGIC) || fileName.endsWith(".npy");
  }

  @Override
  public List<RowSource> open(List<InputFile> files, Reading reading) {
    List<NpyLayout> layouts =
        files.stream()
            .map(file -> layout(file, reading))
            .filter(layout -> layout.rows > 0 && layout.cols > 0)
            .toList();
    return RowScanSource.of(reading, layouts, NpyFormat::shape, NpyReader::new);
  }

  private static NpyLayout layout(InputFile file, Reading reading) {
    try (DataInputStream in = file.open(reading.hadoop(), 0)) {
      return NpyLayout.read(file, in);
    } catch (Fault fault) {
      throw fault.in(file, 0);
    } catch (IOException e) {
      throw Locations.unreadable(file.name(), e);
    }
  }

  private static Shape shape(NpyLayout layout) {
    return new Shape((double) layout.rows, layout.cols, (double) layout.rows * layout.cols);
  }
}
