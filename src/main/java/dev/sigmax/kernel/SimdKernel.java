package dev.sigmax.kernel;

import static dev.sigmax.kernel.Lanes.EXACT;
import static dev.sigmax.kernel.Lanes.LANES;
import static dev.sigmax.kernel.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** The Vector API kernel, with fused multiply-add. Only {@link Kernels} loads it. */
final class SimdKernel extends Kernel {
  /** AVX-512 has the 32 registers that the wide microtile needs; AVX2 has 16. */
  private static final boolean WIDE = LANES == 8;

  /** Sparse code needs four lanes, which such a processor would emulate very slowly. */
  private static final boolean NARROW = LANES < 4;

  @Override
  public boolean isVector() {
    return true;
  }

  @Override
  public int microtileRows() {
    return WIDE ? 4 : 2;
  }

  @Override
  public int sweepRows() {
    return WIDE ? 4 : 8;
  }

  @Override
  public int microtileWidth() {
    return 4 * LANES;
  }

  @Override
  public int depth() {
    return SimdMicrokernel.DEPTH;
  }

  /** Processors with AVX-512 have 1 MB there or more; others may have half. */
  @Override
  public int stripWidth() {
    return WIDE ? 512 : 256;
  }

  @Override
  void zero(double[] values, int from, int length) {
    for (int j = 0; j < length; j += LANES) {
      EXACT.cast(DoubleVector.zero(SPECIES)).intoArray(values, from + j);
    }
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
    if (WIDE) {
      SimdMicrokernel.fourRows(panels, left, right, depth, microtile);
      for (int r = 0; r < 4; r++) {
        SimdMicrokernel.addRow(microtile, r, sum[row + r], col);
      }
    } else {
      SimdMicrokernel.addTwoRows(panels, left, right, depth, sum, row, col);
    }
  }

  @Override
  public int floatMicrotileRows() {
    return NARROW ? 0 : microtileRows();
  }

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
    if (WIDE) {
      SimdFloatMicrokernel.fourRows(panels, left, right, depth, microtile);
    } else {
      SimdFloatMicrokernel.twoRows(panels, left, right, depth, microtile);
    }
    for (int r = 0; r < floatMicrotileRows(); r++) {
      SimdFloats.add(microtile, r * PanelLayout.PADDING, PanelLayout.PADDING, sum[row + r], col);
    }
  }

  @Override
  public void zero(float[] values, int from, int length) {
    SimdFloatMicrokernel.zero(values, from, length);
  }

  @Override
  public void addFourRows(double[] values, int offset, int stride, VectorPair pair) {
    SimdRows.addFour(values, offset, stride, pair);
  }

  @Override
  public void addSymmetricRow(double[] row, int i, VectorPair pair) {
    double[] x = pair.x();
    double[] y = pair.y();
    double[] sumX = pair.sumX();
    double[] sumY = pair.sumY();
    int bound = SPECIES.loopBound(i);
    DoubleVector xi = EXACT.cast(broadcast(SPECIES, x[i]));
    DoubleVector yi = EXACT.cast(broadcast(SPECIES, y[i]));
    DoubleVector ax = EXACT.cast(DoubleVector.zero(SPECIES));
    DoubleVector ay = ax;
    for (int j = 0; j < bound; j += LANES) {
      DoubleVector a = EXACT.cast(fromArray(SPECIES, row, j));
      ax = a.fma(EXACT.cast(fromArray(SPECIES, x, j)), ax);
      ay = a.fma(EXACT.cast(fromArray(SPECIES, y, j)), ay);
      a.fma(xi, EXACT.cast(fromArray(SPECIES, sumX, j))).intoArray(sumX, j);
      a.fma(yi, EXACT.cast(fromArray(SPECIES, sumY, j))).intoArray(sumY, j);
    }
    double[] lanes = pair.scratch();
    ax.intoArray(lanes, 0);
    ay.intoArray(lanes, LANES);
    sumX[i] += Lanes.total(lanes, 0);
    sumY[i] += Lanes.total(lanes, LANES);
    ScalarKernel.finishSymmetricRow(row, i, pair, bound);
  }

  @Override
  public double addMagnitudes(double[] values, int offset, double[] columnSums, double[] scratch) {
    int bound = SPECIES.loopBound(columnSums.length);
    DoubleVector total = EXACT.cast(DoubleVector.zero(SPECIES));
    DoubleVector squares = total;
    for (int j = 0; j < bound; j += LANES) {
      DoubleVector magnitudes = EXACT.cast(fromArray(SPECIES, values, offset + j)).abs();
      total = total.add(magnitudes);
      squares = magnitudes.fma(magnitudes, squares);
      magnitudes.add(EXACT.cast(fromArray(SPECIES, columnSums, j))).intoArray(columnSums, j);
    }
    squares.intoArray(scratch, 0);
    total.intoArray(scratch, LANES);
    int rest = offset + bound;
    scratch[0] =
        Lanes.total(scratch, 0)
            + ScalarKernel.dot(values, rest, values, rest, columnSums.length - bound);
    return Lanes.total(scratch, LANES)
        + ScalarKernel.finishMagnitudes(values, offset, columnSums, bound);
  }

  @Override
  public double dot(double[] a, int fromA, double[] b, int fromB, int length, double[] scratch) {
    return SimdRows.dot(a, fromA, b, fromB, length, scratch);
  }

  @Override
  public void addScaled(double factor, double[] values, int offset, double[] sum) {
    SimdRows.addScaled(factor, values, offset, sum);
  }

  @Override
  public void pack(double[] values, int offset, int stride, int rows, double[] panels, int at) {
    for (int k = 0; k < rows; k++) {
      int from = offset + k * stride;
      int to = at + k * PanelLayout.WIDTH;
      EXACT.cast(fromArray(SPECIES, values, from)).intoArray(panels, to);
      EXACT
          .cast(fromArray(SPECIES, values, from + LANES))
          .intoArray(panels, to + SimdMicrokernel.SECOND);
      EXACT
          .cast(fromArray(SPECIES, values, from + 2 * LANES))
          .intoArray(panels, to + SimdMicrokernel.THIRD);
      EXACT
          .cast(fromArray(SPECIES, values, from + 3 * LANES))
          .intoArray(panels, to + SimdMicrokernel.FOURTH);
    }
  }

  @Override
  public void addEntries(EntryRun run, Interleaved source, Interleaved target, int lanes) {
    if (lanes == 2) {
      SimdSparse.addPairs(run, source, target);
    } else if (NARROW) {
      Kernels.scalar().addEntries(run, source, target, lanes);
    } else if (source.shift == 0) {
      switch (lanes) {
        case 4 -> SimdSparse.gather(run, source, target);
        case 8 -> SimdWideSparse.gatherEight(run, source, target);
        default -> SimdWideSparse.gatherSixteen(run, source, target);
      }
    } else {
      switch (lanes) {
        case 4 -> SimdSparse.scatter(run, source, target);
        case 8 -> SimdWideSparse.scatterEight(run, source, target);
        default -> SimdWideSparse.scatterSixteen(run, source, target);
      }
    }
  }

  @Override
  public void addSparseRows(EntryRun run, double[] cells, int first, int stride) {
    if (NARROW) {
      Kernels.scalar().addSparseRows(run, cells, first, stride);
    } else {
      SimdSparse.addRows(run, cells, first, stride);
    }
  }

  @Override
  void fourDots(double[][] four, double[] w, int from, int to, double[] scratch) {
    if (NARROW) {
      Kernels.scalar().fourDots(four, w, from, to, scratch);
    } else {
      SimdBasis.fourDots(four, w, from, to, scratch);
    }
  }

  @Override
  void eightDots(double[][] four, double[] w, double[] z, int from, int to, double[] scratch) {
    if (NARROW) {
      super.eightDots(four, w, z, from, to, scratch);
    } else {
      SimdBasis.eightDots(four, w, z, from, to, scratch);
    }
  }

  @Override
  void addFourTwice(
      double[][] factors, double[][] four, double[] sum, double[] other, int from, int to) {
    SimdBasis.addFourTwice(factors, four, sum, other, from, to);
  }

  @Override
  void addFour(double[] factors, double[][] four, double[] sum, int from, int to) {
    SimdBasis.addFour(factors, four, sum, from, to);
  }

  @Override
  public void widen(float[] floats, int from, int count, double[] into, int at) {
    if (NARROW) {
      Kernels.scalar().widen(floats, from, count, into, at);
    } else {
      SimdFloats.widen(floats, from, count, into, at);
    }
  }

  @Override
  public Contents survey(double[] values) {
    int bound = SPECIES.loopBound(values.length);
    LongVector unsigned = LongVector.broadcast(Lanes.LONGS, Long.MAX_VALUE);
    LongVector one = LongVector.broadcast(Lanes.LONGS, 1);
    LongVector largest = LongVector.zero(Lanes.LONGS);
    LongVector count = largest;
    for (int j = 0; j < bound; j += LANES) {
      LongVector bits =
          EXACT.cast(fromArray(SPECIES, values, j)).reinterpretAsLongs().and(unsigned);
      largest = largest.max(bits);
      count = count.add(bits.min(one));
    }
    long[] lanes = new long[2 * LANES];
    count.intoArray(lanes, 0);
    largest.intoArray(lanes, LANES);
    long nonzeros = 0;
    long largestBits = 0;
    for (int lane = 0; lane < LANES; lane++) {
      nonzeros += lanes[lane];
      largestBits = Math.max(largestBits, lanes[LANES + lane]);
    }
    return new Contents((int) nonzeros, largestBits).with(values, bound);
  }
}
