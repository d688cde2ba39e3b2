package dev.sigmax.kernel.gram;

import dev.sigmax.kernel.CacheLines;
import dev.sigmax.kernel.Kernel;
import dev.sigmax.kernel.PanelLayout;

/**
 * Some dense rows, cut into panels that are one cache line wide. A panel holds its part of each
 * row, row after row, so that a microtile reads it in one sweep.
 */
final class Panels {
  private static final int WIDTH = PanelLayout.WIDTH;

  /** The rows that are packed side by side: as many streams as the prefetcher follows. */
  private static final int STREAMS = 16;

  final double[] cells;
  private final Kernel kernel;
  private final int stride;
  private int origin;
  private int depth;

  Panels(Kernel kernel, int cols) {
    int panels = (cols + kernel.microtileWidth()) / WIDTH + 1;
    this.kernel = kernel;
    this.stride = PanelLayout.offset(WIDTH, kernel.depth());
    this.cells = new double[panels * stride];
  }

  int depth() {
    return depth;
  }

  /** Where the first row has that column. */
  int at(int col) {
    return origin + col / WIDTH * stride + col % WIDTH;
  }

  void clear() {
    depth = 0;
  }

  /**
   * Lets empty panels start on a cache line, without which a microtile loses up to 40% of its
   * speed. The place changes no bit of a sum.
   */
  void align() {
    origin = CacheLines.origin(kernel, cells, stride - WIDTH);
  }

  /**
   * Takes the next few of these rows, and returns how many. What a last microtile finds beyond the
   * columns goes to the triangle's padding alone.
   */
  int pack(double[] values, int offset, int rows, int cols) {
    int count = Math.min(Math.min(STREAMS, rows), kernel.depth() - depth);
    int whole = cols - cols % kernel.microtileWidth();
    for (int col = 0; col < whole; col += kernel.microtileWidth()) {
      kernel.pack(values, offset + col, cols, count, cells, at(col) + depth * WIDTH);
    }
    for (int col = whole; col < cols; col++) {
      int first = at(col) + depth * WIDTH;
      for (int k = 0; k < count; k++) {
        cells[first + k * WIDTH] = values[offset + k * cols + col];
      }
    }
    depth += count;
    return count;
  }
}
