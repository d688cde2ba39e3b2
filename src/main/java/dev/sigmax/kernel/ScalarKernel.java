package dev.sigmax.kernel;

import java.util.Arrays;

/** The plain twin of the vector kernel. It avoids Math.fma, which crawls without the hardware. */
final class ScalarKernel extends Kernel {
  private static final int WIDTH = 4;

  @Override
  public boolean isVector() {
    return false;
  }

  @Override
  public int microtileRows() {
    return 4;
  }

  @Override
  public int sweepRows() {
    return microtileRows();
  }

  @Override
  public int microtileWidth() {
    return WIDTH;
  }

  @Override
  public int depth() {
    return PanelLayout.DEPTH;
  }

  @Override
  public int stripWidth() {
    return 128;
  }

  @Override
  void zero(double[] values, int from, int length) {
    Arrays.fill(values, from, from + length, 0);
  }

  @Override
  public void addMicrotile(
      double[] panels,
      int left,
      int right,
      int depth,
      double[][] sum,
      int row,
      int col,
      double[] microtile) {
    for (int r = 0; r < microtileRows(); r++) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int k = 0; k < depth * PanelLayout.WIDTH; k += PanelLayout.WIDTH) {
        double a = panels[left + k + r];
        s0 += a * panels[right + k];
        s1 += a * panels[right + k + 1];
        s2 += a * panels[right + k + 2];
        s3 += a * panels[right + k + 3];
      }
      double[] target = sum[row + r];
      target[col] += s0;
      target[col + 1] += s1;
      target[col + 2] += s2;
      target[col + 3] += s3;
    }
  }

  @Override
  public int floatMicrotileRows() {
    return 0;
  }

  /** For one row. */
  @Override
  public void addFloatMicrotile(
      float[] panels,
      int left,
      int right,
      int depth,
      double[][] sum,
      int row,
      int col,
      float[] microtile) {
    for (int c = 0; c < 2 * PanelLayout.FLOAT_WIDTH; c++) {
      int own =
          right
              + c / PanelLayout.FLOAT_WIDTH * PanelLayout.FLOAT_STRIDE
              + c % PanelLayout.FLOAT_WIDTH;
      float total = 0;
      for (int k = 0; k < depth * PanelLayout.FLOAT_WIDTH; k += PanelLayout.FLOAT_WIDTH) {
        total += panels[left + k] * panels[own + k];
      }
      sum[row][col + c] += total;
    }
  }

  @Override
  public void zero(float[] values, int from, int length) {
    Arrays.fill(values, from, from + length, 0);
  }

  @Override
  public void addFourRows(double[] values, int offset, int stride, VectorPair pair) {
    for (int r = 0; r < 4; r++) {
      addRow(values, offset + r * stride, pair);
    }
  }

  @Override
  public void addSymmetricRow(double[] row, int i, VectorPair pair) {
    finishSymmetricRow(row, i, pair, 0);
  }

  /** {@link #addSymmetricRow} for the columns from {@code from} to the diagonal. */
  static void finishSymmetricRow(double[] row, int i, VectorPair pair, int from) {
    double[] x = pair.x();
    double[] y = pair.y();
    double[] sumX = pair.sumX();
    double[] sumY = pair.sumY();
    double ax = row[i] * x[i];
    double ay = row[i] * y[i];
    for (int j = from; j < i; j++) {
      ax += row[j] * x[j];
      ay += row[j] * y[j];
      sumX[j] += row[j] * x[i];
      sumY[j] += row[j] * y[i];
    }
    sumX[i] += ax;
    sumY[i] += ay;
  }

  @Override
  public double addMagnitudes(double[] values, int offset, double[] columnSums, double[] scratch) {
    scratch[0] = dot(values, offset, values, offset, columnSums.length);
    return finishMagnitudes(values, offset, columnSums, 0);
  }

  /** {@link #addMagnitudes} for the columns from {@code from} on. */
  static double finishMagnitudes(double[] values, int offset, double[] columnSums, int from) {
    double total = 0;
    for (int j = from; j < columnSums.length; j++) {
      double magnitude = Math.abs(values[offset + j]);
      columnSums[j] += magnitude;
      total += magnitude;
    }
    return total;
  }

  @Override
  public double dot(double[] a, int fromA, double[] b, int fromB, int length, double[] scratch) {
    return dot(a, fromA, b, fromB, length);
  }

  @Override
  public void addScaled(double factor, double[] values, int offset, double[] sum) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += values[offset + j] * factor;
    }
  }

  public static double dot(double[] a, int fromA, double[] b, int fromB, int length) {
    double total = 0;
    for (int j = 0; j < length; j++) {
      total += a[fromA + j] * b[fromB + j];
    }
    return total;
  }

  @Override
  public void pack(double[] values, int offset, int stride, int rows, double[] panels, int at) {
    for (int k = 0; k < rows; k++) {
      System.arraycopy(values, offset + k * stride, panels, at + k * PanelLayout.WIDTH, WIDTH);
    }
  }

  @Override
  public void addEntries(EntryRun run, Interleaved source, Interleaved target, int lanes) {
    int[] places = run.indices;
    double[] values = run.values;
    int offset = run.offset;
    double[] in = source.numbers;
    double[] out = target.numbers;
    for (int k = run.first, end = run.end; k < end; k++) {
      int i = source.first + lanes * (places[k] >>> source.shift & EntryRun.INDEX_MASK);
      int j = target.first + lanes * (places[k] >>> target.shift & EntryRun.INDEX_MASK);
      for (int lane = 0; lane < lanes; lane++) {
        out[j + lane] += values[k - offset] * in[i + lane];
      }
    }
  }

  @Override
  public void addSparseRows(EntryRun run, double[] cells, int first, int stride) {
    int[] columns = run.indices;
    double[] values = run.values;
    int offset = run.offset;
    for (int row = run.first; row < run.end; row++) {
      int end = run.rowStarts[row + 1];
      double a0 = 0;
      double a1 = 0;
      double a2 = 0;
      double a3 = 0;
      for (int k = run.rowStarts[row]; k < end; k++) {
        int at = first + stride * columns[k];
        double value = values[k - offset];
        a0 += value * cells[at];
        a1 += value * cells[at + 1];
        a2 += value * cells[at + 2];
        a3 += value * cells[at + 3];
      }
      for (int k = run.rowStarts[row]; k < end; k++) {
        int at = first + stride * columns[k];
        double value = values[k - offset];
        cells[at + 4] += value * a0;
        cells[at + 5] += value * a1;
        cells[at + 6] += value * a2;
        cells[at + 7] += value * a3;
      }
    }
  }

  @Override
  void fourDots(double[][] four, double[] w, int from, int to, double[] scratch) {
    for (int k = 0; k < 4; k++) {
      scratch[k] = Vectors.pairwiseDot(four[k], w, from, to);
    }
  }

  @Override
  void addFour(double[] factors, double[][] four, double[] sum, int from, int to) {
    finishFour(factors, four, sum, from, to);
  }

  static void finishFour(double[] factors, double[][] four, double[] sum, int from, int to) {
    for (int k = 0; k < 4; k++) {
      double factor = factors[k];
      double[] vector = four[k];
      for (int j = from; j < to; j++) {
        sum[j] += factor * vector[j];
      }
    }
  }

  @Override
  public void widen(float[] floats, int from, int count, double[] into, int at) {
    for (int k = 0; k < count; k++) {
      into[at + k] = floats[from + k];
    }
  }

  @Override
  public Contents survey(double[] values) {
    return new Contents(0, 0).with(values, 0);
  }
}
