package dev.sigmax.kernel;

import static dev.sigmax.kernel.Lanes.LANES;
import static dev.sigmax.kernel.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** The Vector API kernel, with fused multiply-add. Only {@link Kernels} loads it. */
final class VectorKernel extends Kernel {
  /** AVX-512 has the 32 registers that the wide tile needs; AVX2 has 16. */
  private static final boolean WIDE = LANES == 8;

  @Override
  public boolean isVector() {
    return true;
  }

  @Override
  int panelWidth() {
    return (WIDE ? 4 : 2) * LANES;
  }

  @Override
  void addTile(double[] packed, int left, int right, int depth, double[][] sum, int row, int col) {
    if (WIDE) {
      VectorTiles.addWide(packed, left, right, depth, sum, row, col);
    } else {
      VectorTiles.addNarrow(packed, left, right, depth, sum, row, col);
    }
  }

  @Override
  void addFourRows(double[] values, int offset, int stride, VectorPair pair) {
    VectorRows.addFour(values, offset, stride, pair);
  }

  @Override
  void addSymmetricRow(double[] row, int i, VectorPair pair) {
    double[] x = pair.x();
    double[] y = pair.y();
    double[] sumX = pair.sumX();
    double[] sumY = pair.sumY();
    int bound = SPECIES.loopBound(i);
    DoubleVector xi = broadcast(SPECIES, x[i]);
    DoubleVector yi = broadcast(SPECIES, y[i]);
    DoubleVector ax = DoubleVector.zero(SPECIES);
    DoubleVector ay = ax;
    for (int j = 0; j < bound; j += LANES) {
      DoubleVector a = fromArray(SPECIES, row, j);
      ax = a.fma(fromArray(SPECIES, x, j), ax);
      ay = a.fma(fromArray(SPECIES, y, j), ay);
      a.fma(xi, fromArray(SPECIES, sumX, j)).intoArray(sumX, j);
      a.fma(yi, fromArray(SPECIES, sumY, j)).intoArray(sumY, j);
    }
    double[] lanes = pair.scratch();
    ax.intoArray(lanes, 0);
    ay.intoArray(lanes, LANES);
    sumX[i] += Lanes.total(lanes, 0);
    sumY[i] += Lanes.total(lanes, LANES);
    ScalarKernel.finishSymmetricRow(row, i, pair, bound);
  }

  @Override
  double addMagnitudes(double[] values, int offset, double[] columnSums, double[] scratch) {
    int bound = SPECIES.loopBound(columnSums.length);
    DoubleVector total = DoubleVector.zero(SPECIES);
    for (int j = 0; j < bound; j += LANES) {
      DoubleVector magnitudes = fromArray(SPECIES, values, offset + j).abs();
      total = total.add(magnitudes);
      magnitudes.add(fromArray(SPECIES, columnSums, j)).intoArray(columnSums, j);
    }
    total.intoArray(scratch, 0);
    return Lanes.total(scratch, 0)
        + ScalarKernel.finishMagnitudes(values, offset, columnSums, bound);
  }

  @Override
  double dot(double[] a, int fromA, double[] b, int fromB, int length, double[] scratch) {
    return VectorRows.dot(a, fromA, b, fromB, length, scratch);
  }

  @Override
  void addScaled(double factor, double[] values, int offset, double[] sum) {
    VectorRows.addScaled(factor, values, offset, sum);
  }
}
