package dev.sigmax.kernel;

import static dev.sigmax.kernel.PanelLayout.FLOAT_STRIDE;
import static dev.sigmax.kernel.PanelLayout.FLOAT_WIDTH;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link SimdMicrokernel} in single precision. Each puts its sums into the microtile, by rows of
 * 32.
 */
final class SimdFloatMicrokernel {
  private static final VectorSpecies<Float> EIGHT = FloatVector.SPECIES_256;
  private static final VectorSpecies<Float> LINE = FloatVector.SPECIES_512;
  private static final Class<? extends FloatVector> OF_EIGHT =
      EIGHT.vectorType().asSubclass(FloatVector.class);
  private static final Class<? extends FloatVector> OF_LINE =
      LINE.vectorType().asSubclass(FloatVector.class);

  private SimdFloatMicrokernel() {}

  /** For AVX2. */
  static void twoRows(float[] panels, int left, int right, int depth, float[] microtile) {
    FloatVector zero = OF_EIGHT.cast(FloatVector.zero(EIGHT));
    FloatVector s00 = zero;
    FloatVector s01 = zero;
    FloatVector s02 = zero;
    FloatVector s03 = zero;
    FloatVector s10 = zero;
    FloatVector s11 = zero;
    FloatVector s12 = zero;
    FloatVector s13 = zero;
    for (int k = 0; k < depth * FLOAT_WIDTH; k += FLOAT_WIDTH) {
      FloatVector a0 = OF_EIGHT.cast(broadcast(EIGHT, panels[left + k]));
      FloatVector a1 = OF_EIGHT.cast(broadcast(EIGHT, panels[left + k + 1]));
      FloatVector b0 = OF_EIGHT.cast(fromArray(EIGHT, panels, right + k));
      s00 = a0.fma(b0, s00);
      s10 = a1.fma(b0, s10);
      FloatVector b1 = OF_EIGHT.cast(fromArray(EIGHT, panels, right + k + 8));
      s01 = a0.fma(b1, s01);
      s11 = a1.fma(b1, s11);
      FloatVector b2 = OF_EIGHT.cast(fromArray(EIGHT, panels, right + k + FLOAT_STRIDE));
      s02 = a0.fma(b2, s02);
      s12 = a1.fma(b2, s12);
      FloatVector b3 = OF_EIGHT.cast(fromArray(EIGHT, panels, right + k + FLOAT_STRIDE + 8));
      s03 = a0.fma(b3, s03);
      s13 = a1.fma(b3, s13);
    }
    s00.intoArray(microtile, 0);
    s01.intoArray(microtile, 8);
    s02.intoArray(microtile, 16);
    s03.intoArray(microtile, 24);
    s10.intoArray(microtile, 32);
    s11.intoArray(microtile, 40);
    s12.intoArray(microtile, 48);
    s13.intoArray(microtile, 56);
  }

  /** For AVX-512. */
  static void fourRows(float[] panels, int left, int right, int depth, float[] microtile) {
    FloatVector zero = OF_LINE.cast(FloatVector.zero(LINE));
    FloatVector s00 = zero;
    FloatVector s01 = zero;
    FloatVector s10 = zero;
    FloatVector s11 = zero;
    FloatVector s20 = zero;
    FloatVector s21 = zero;
    FloatVector s30 = zero;
    FloatVector s31 = zero;
    for (int k = 0; k < depth * FLOAT_WIDTH; k += FLOAT_WIDTH) {
      FloatVector b0 = OF_LINE.cast(fromArray(LINE, panels, right + k));
      FloatVector b1 = OF_LINE.cast(fromArray(LINE, panels, right + k + FLOAT_STRIDE));
      FloatVector a0 = OF_LINE.cast(broadcast(LINE, panels[left + k]));
      s00 = a0.fma(b0, s00);
      s01 = a0.fma(b1, s01);
      FloatVector a1 = OF_LINE.cast(broadcast(LINE, panels[left + k + 1]));
      s10 = a1.fma(b0, s10);
      s11 = a1.fma(b1, s11);
      FloatVector a2 = OF_LINE.cast(broadcast(LINE, panels[left + k + 2]));
      s20 = a2.fma(b0, s20);
      s21 = a2.fma(b1, s21);
      FloatVector a3 = OF_LINE.cast(broadcast(LINE, panels[left + k + 3]));
      s30 = a3.fma(b0, s30);
      s31 = a3.fma(b1, s31);
    }
    s00.intoArray(microtile, 0);
    s01.intoArray(microtile, 16);
    s10.intoArray(microtile, 32);
    s11.intoArray(microtile, 48);
    s20.intoArray(microtile, 64);
    s21.intoArray(microtile, 80);
    s30.intoArray(microtile, 96);
    s31.intoArray(microtile, 112);
  }

  static void zero(float[] values, int from, int length) {
    if (Lanes.LANES == CacheLines.DOUBLES) {
      for (int j = 0; j < length; j += LINE.length()) {
        OF_LINE.cast(FloatVector.zero(LINE)).intoArray(values, from + j);
      }
    } else {
      for (int j = 0; j < length; j += EIGHT.length()) {
        OF_EIGHT.cast(FloatVector.zero(EIGHT)).intoArray(values, from + j);
      }
    }
  }
}
