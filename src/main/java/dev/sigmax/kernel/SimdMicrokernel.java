package dev.sigmax.kernel;

import static dev.sigmax.kernel.Lanes.EXACT;
import static dev.sigmax.kernel.Lanes.LANES;
import static dev.sigmax.kernel.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/**
 * {@link Kernel#addMicrotile} with the microtile in registers. It is written out in full because a
 * vector that enters an array, or a method that is not inlined, is allocated on the heap.
 */
final class SimdMicrokernel {
  /** The panels that a microtile reads, five at most, then fit in the first-level cache. */
  static final int DEPTH = 128;

  /** In the panels, from the first of a microtile's four vectors to the others. */
  static final int SECOND = PanelLayout.offset(LANES, DEPTH);

  static final int THIRD = PanelLayout.offset(2 * LANES, DEPTH);
  static final int FOURTH = PanelLayout.offset(3 * LANES, DEPTH);

  private SimdMicrokernel() {}

  /** Four rows by four vectors, for 32 registers. The compiler spills any larger microtile. */
  static void fourRows(double[] panels, int left, int right, int depth, double[] microtile) {
    DoubleVector zero = EXACT.cast(DoubleVector.zero(SPECIES));
    DoubleVector s00 = zero;
    DoubleVector s01 = zero;
    DoubleVector s02 = zero;
    DoubleVector s03 = zero;
    DoubleVector s10 = zero;
    DoubleVector s11 = zero;
    DoubleVector s12 = zero;
    DoubleVector s13 = zero;
    DoubleVector s20 = zero;
    DoubleVector s21 = zero;
    DoubleVector s22 = zero;
    DoubleVector s23 = zero;
    DoubleVector s30 = zero;
    DoubleVector s31 = zero;
    DoubleVector s32 = zero;
    DoubleVector s33 = zero;
    for (int k = 0; k < depth * PanelLayout.WIDTH; k += PanelLayout.WIDTH) {
      DoubleVector b0 = EXACT.cast(fromArray(SPECIES, panels, right + k));
      DoubleVector b1 = EXACT.cast(fromArray(SPECIES, panels, right + k + SECOND));
      DoubleVector b2 = EXACT.cast(fromArray(SPECIES, panels, right + k + THIRD));
      DoubleVector b3 = EXACT.cast(fromArray(SPECIES, panels, right + k + FOURTH));
      DoubleVector a0 = EXACT.cast(broadcast(SPECIES, panels[left + k]));
      s00 = a0.fma(b0, s00);
      s01 = a0.fma(b1, s01);
      s02 = a0.fma(b2, s02);
      s03 = a0.fma(b3, s03);
      DoubleVector a1 = EXACT.cast(broadcast(SPECIES, panels[left + k + 1]));
      s10 = a1.fma(b0, s10);
      s11 = a1.fma(b1, s11);
      s12 = a1.fma(b2, s12);
      s13 = a1.fma(b3, s13);
      DoubleVector a2 = EXACT.cast(broadcast(SPECIES, panels[left + k + 2]));
      s20 = a2.fma(b0, s20);
      s21 = a2.fma(b1, s21);
      s22 = a2.fma(b2, s22);
      s23 = a2.fma(b3, s23);
      DoubleVector a3 = EXACT.cast(broadcast(SPECIES, panels[left + k + 3]));
      s30 = a3.fma(b0, s30);
      s31 = a3.fma(b1, s31);
      s32 = a3.fma(b2, s32);
      s33 = a3.fma(b3, s33);
    }
    s00.intoArray(microtile, 0);
    s01.intoArray(microtile, LANES);
    s02.intoArray(microtile, 2 * LANES);
    s03.intoArray(microtile, 3 * LANES);
    s10.intoArray(microtile, 4 * LANES);
    s11.intoArray(microtile, 5 * LANES);
    s12.intoArray(microtile, 6 * LANES);
    s13.intoArray(microtile, 7 * LANES);
    s20.intoArray(microtile, 8 * LANES);
    s21.intoArray(microtile, 9 * LANES);
    s22.intoArray(microtile, 10 * LANES);
    s23.intoArray(microtile, 11 * LANES);
    s30.intoArray(microtile, 12 * LANES);
    s31.intoArray(microtile, 13 * LANES);
    s32.intoArray(microtile, 14 * LANES);
    s33.intoArray(microtile, 15 * LANES);
  }

  /**
   * Adds one of its rows to a place in an array. In the same method, these vectors would be too
   * many to inline.
   */
  static void addRow(double[] microtile, int row, double[] sums, int at) {
    for (int k = 0; k < 4 * LANES; k += LANES) {
      EXACT
          .cast(fromArray(SPECIES, microtile, 4 * LANES * row + k))
          .add(EXACT.cast(fromArray(SPECIES, sums, at + k)))
          .intoArray(sums, at + k);
    }
  }

  /**
   * Two rows by four vectors, for 16 registers. Four rows by two is a quarter slower, since each
   * broadcast takes a turn from the multiplier.
   */
  static void addTwoRows(
      double[] panels, int left, int right, int depth, double[][] sum, int row, int col) {
    DoubleVector zero = EXACT.cast(DoubleVector.zero(SPECIES));
    DoubleVector s00 = zero;
    DoubleVector s01 = zero;
    DoubleVector s02 = zero;
    DoubleVector s03 = zero;
    DoubleVector s10 = zero;
    DoubleVector s11 = zero;
    DoubleVector s12 = zero;
    DoubleVector s13 = zero;
    for (int k = 0; k < depth * PanelLayout.WIDTH; k += PanelLayout.WIDTH) {
      DoubleVector a0 = EXACT.cast(broadcast(SPECIES, panels[left + k]));
      DoubleVector a1 = EXACT.cast(broadcast(SPECIES, panels[left + k + 1]));
      DoubleVector b0 = EXACT.cast(fromArray(SPECIES, panels, right + k));
      s00 = a0.fma(b0, s00);
      s10 = a1.fma(b0, s10);
      DoubleVector b1 = EXACT.cast(fromArray(SPECIES, panels, right + k + SECOND));
      s01 = a0.fma(b1, s01);
      s11 = a1.fma(b1, s11);
      DoubleVector b2 = EXACT.cast(fromArray(SPECIES, panels, right + k + THIRD));
      s02 = a0.fma(b2, s02);
      s12 = a1.fma(b2, s12);
      DoubleVector b3 = EXACT.cast(fromArray(SPECIES, panels, right + k + FOURTH));
      s03 = a0.fma(b3, s03);
      s13 = a1.fma(b3, s13);
    }
    double[] row0 = sum[row];
    s00.add(EXACT.cast(fromArray(SPECIES, row0, col))).intoArray(row0, col);
    s01.add(EXACT.cast(fromArray(SPECIES, row0, col + LANES))).intoArray(row0, col + LANES);
    s02.add(EXACT.cast(fromArray(SPECIES, row0, col + 2 * LANES))).intoArray(row0, col + 2 * LANES);
    s03.add(EXACT.cast(fromArray(SPECIES, row0, col + 3 * LANES))).intoArray(row0, col + 3 * LANES);
    double[] row1 = sum[row + 1];
    s10.add(EXACT.cast(fromArray(SPECIES, row1, col))).intoArray(row1, col);
    s11.add(EXACT.cast(fromArray(SPECIES, row1, col + LANES))).intoArray(row1, col + LANES);
    s12.add(EXACT.cast(fromArray(SPECIES, row1, col + 2 * LANES))).intoArray(row1, col + 2 * LANES);
    s13.add(EXACT.cast(fromArray(SPECIES, row1, col + 3 * LANES))).intoArray(row1, col + 3 * LANES);
  }
}
