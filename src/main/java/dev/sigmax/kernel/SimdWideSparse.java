package dev.sigmax.kernel;

import static dev.sigmax.kernel.Lanes.EXACT;
import static dev.sigmax.kernel.Lanes.LANES;
import static dev.sigmax.kernel.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/**
 * {@link Kernel#addEntries} for eight and sixteen lanes, in registers of four or eight. Each loop
 * is written out, so that all its steps are constants.
 */
final class SimdWideSparse {
  private SimdWideSparse() {}

  /** From the columns to the rows. */
  static void gatherEight(EntryRun run, Interleaved columns, Interleaved rows) {
    int[] places = run.indices;
    double[] values = run.values;
    int offset = run.offset;
    double[] in = columns.numbers;
    double[] out = rows.numbers;
    int inFirst = columns.first;
    int outFirst = rows.first;
    for (int k = run.first, end = run.end; k < end; k++) {
      int i = inFirst + 8 * (places[k] & EntryRun.INDEX_MASK);
      int j = outFirst + 8 * (places[k] >>> EntryRun.INDEX_BITS);
      DoubleVector value = EXACT.cast(broadcast(SPECIES, values[k - offset]));
      EXACT
          .cast(fromArray(SPECIES, in, i))
          .fma(value, EXACT.cast(fromArray(SPECIES, out, j)))
          .intoArray(out, j);
      if (LANES < 8) {
        EXACT
            .cast(fromArray(SPECIES, in, i + LANES))
            .fma(value, EXACT.cast(fromArray(SPECIES, out, j + LANES)))
            .intoArray(out, j + LANES);
      }
    }
  }

  /** The way back. */
  static void scatterEight(EntryRun run, Interleaved rows, Interleaved columns) {
    int[] places = run.indices;
    double[] values = run.values;
    int offset = run.offset;
    double[] in = rows.numbers;
    double[] out = columns.numbers;
    int inFirst = rows.first;
    int outFirst = columns.first;
    for (int k = run.first, end = run.end; k < end; k++) {
      int i = inFirst + 8 * (places[k] >>> EntryRun.INDEX_BITS);
      int j = outFirst + 8 * (places[k] & EntryRun.INDEX_MASK);
      DoubleVector value = EXACT.cast(broadcast(SPECIES, values[k - offset]));
      EXACT
          .cast(fromArray(SPECIES, in, i))
          .fma(value, EXACT.cast(fromArray(SPECIES, out, j)))
          .intoArray(out, j);
      if (LANES < 8) {
        EXACT
            .cast(fromArray(SPECIES, in, i + LANES))
            .fma(value, EXACT.cast(fromArray(SPECIES, out, j + LANES)))
            .intoArray(out, j + LANES);
      }
    }
  }

  static void gatherSixteen(EntryRun run, Interleaved columns, Interleaved rows) {
    int[] places = run.indices;
    double[] values = run.values;
    int offset = run.offset;
    double[] in = columns.numbers;
    double[] out = rows.numbers;
    int inFirst = columns.first;
    int outFirst = rows.first;
    for (int k = run.first, end = run.end; k < end; k++) {
      int i = inFirst + 16 * (places[k] & EntryRun.INDEX_MASK);
      int j = outFirst + 16 * (places[k] >>> EntryRun.INDEX_BITS);
      DoubleVector value = EXACT.cast(broadcast(SPECIES, values[k - offset]));
      EXACT
          .cast(fromArray(SPECIES, in, i))
          .fma(value, EXACT.cast(fromArray(SPECIES, out, j)))
          .intoArray(out, j);
      EXACT
          .cast(fromArray(SPECIES, in, i + LANES))
          .fma(value, EXACT.cast(fromArray(SPECIES, out, j + LANES)))
          .intoArray(out, j + LANES);
      if (2 * LANES < 16) {
        EXACT
            .cast(fromArray(SPECIES, in, i + 2 * LANES))
            .fma(value, EXACT.cast(fromArray(SPECIES, out, j + 2 * LANES)))
            .intoArray(out, j + 2 * LANES);
      }
      if (3 * LANES < 16) {
        EXACT
            .cast(fromArray(SPECIES, in, i + 3 * LANES))
            .fma(value, EXACT.cast(fromArray(SPECIES, out, j + 3 * LANES)))
            .intoArray(out, j + 3 * LANES);
      }
    }
  }

  static void scatterSixteen(EntryRun run, Interleaved rows, Interleaved columns) {
    int[] places = run.indices;
    double[] values = run.values;
    int offset = run.offset;
    double[] in = rows.numbers;
    double[] out = columns.numbers;
    int inFirst = rows.first;
    int outFirst = columns.first;
    for (int k = run.first, end = run.end; k < end; k++) {
      int i = inFirst + 16 * (places[k] >>> EntryRun.INDEX_BITS);
      int j = outFirst + 16 * (places[k] & EntryRun.INDEX_MASK);
      DoubleVector value = EXACT.cast(broadcast(SPECIES, values[k - offset]));
      EXACT
          .cast(fromArray(SPECIES, in, i))
          .fma(value, EXACT.cast(fromArray(SPECIES, out, j)))
          .intoArray(out, j);
      EXACT
          .cast(fromArray(SPECIES, in, i + LANES))
          .fma(value, EXACT.cast(fromArray(SPECIES, out, j + LANES)))
          .intoArray(out, j + LANES);
      if (2 * LANES < 16) {
        EXACT
            .cast(fromArray(SPECIES, in, i + 2 * LANES))
            .fma(value, EXACT.cast(fromArray(SPECIES, out, j + 2 * LANES)))
            .intoArray(out, j + 2 * LANES);
      }
      if (3 * LANES < 16) {
        EXACT
            .cast(fromArray(SPECIES, in, i + 3 * LANES))
            .fma(value, EXACT.cast(fromArray(SPECIES, out, j + 3 * LANES)))
            .intoArray(out, j + 3 * LANES);
      }
    }
  }
}
