package dev.sigmax.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Sparse products for several vectors at once, one in each lane. */
final class SimdSparse {
  private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;
  private static final VectorSpecies<Double> TWO = DoubleVector.SPECIES_128;
  private static final Class<? extends DoubleVector> OF_FOUR = Lanes.classOf(FOUR);
  private static final Class<? extends DoubleVector> OF_TWO = Lanes.classOf(TWO);

  private SimdSparse() {}

  /** {@link Kernel#addEntries} for two lanes. A species must be a constant to be compiled. */
  static void addPairs(EntryRun run, Interleaved source, Interleaved target) {
    int[] places = run.indices;
    double[] values = run.values;
    int offset = run.offset;
    double[] in = source.numbers;
    double[] out = target.numbers;
    int inFirst = source.first;
    int outFirst = target.first;
    int inShift = source.shift;
    int outShift = target.shift;
    for (int k = run.first, end = run.end; k < end; k++) {
      int i = inFirst + 2 * (places[k] >>> inShift & EntryRun.INDEX_MASK);
      int j = outFirst + 2 * (places[k] >>> outShift & EntryRun.INDEX_MASK);
      OF_TWO
          .cast(fromArray(TWO, in, i))
          .fma(OF_TWO.cast(broadcast(TWO, values[k - offset])), OF_TWO.cast(fromArray(TWO, out, j)))
          .intoArray(out, j);
    }
  }

  /** {@link Kernel#addEntries} for just four lanes, from the columns to the rows. */
  static void gather(EntryRun run, Interleaved columns, Interleaved rows) {
    int[] places = run.indices;
    double[] values = run.values;
    int offset = run.offset;
    double[] in = columns.numbers;
    double[] out = rows.numbers;
    int inFirst = columns.first;
    int outFirst = rows.first;
    for (int k = run.first, end = run.end; k < end; k++) {
      int i = inFirst + 4 * (places[k] & EntryRun.INDEX_MASK);
      int j = outFirst + 4 * (places[k] >>> EntryRun.INDEX_BITS);
      OF_FOUR
          .cast(fromArray(FOUR, in, i))
          .fma(
              OF_FOUR.cast(broadcast(FOUR, values[k - offset])),
              OF_FOUR.cast(fromArray(FOUR, out, j)))
          .intoArray(out, j);
    }
  }

  /** The way back. With constant shifts, these two are much faster than the general loop. */
  static void scatter(EntryRun run, Interleaved rows, Interleaved columns) {
    int[] places = run.indices;
    double[] values = run.values;
    int offset = run.offset;
    double[] in = rows.numbers;
    double[] out = columns.numbers;
    int inFirst = rows.first;
    int outFirst = columns.first;
    for (int k = run.first, end = run.end; k < end; k++) {
      int i = inFirst + 4 * (places[k] >>> EntryRun.INDEX_BITS);
      int j = outFirst + 4 * (places[k] & EntryRun.INDEX_MASK);
      OF_FOUR
          .cast(fromArray(FOUR, in, i))
          .fma(
              OF_FOUR.cast(broadcast(FOUR, values[k - offset])),
              OF_FOUR.cast(fromArray(FOUR, out, j)))
          .intoArray(out, j);
    }
  }

  /** {@link Kernel#addSparseRows}. */
  static void addRows(EntryRun run, double[] cells, int first, int stride) {
    int[] columns = run.indices;
    double[] values = run.values;
    int offset = run.offset;
    for (int row = run.first; row < run.end; row++) {
      int end = run.rowStarts[row + 1];
      DoubleVector ax = OF_FOUR.cast(DoubleVector.zero(FOUR));
      for (int k = run.rowStarts[row]; k < end; k++) {
        ax =
            OF_FOUR
                .cast(fromArray(FOUR, cells, first + stride * columns[k]))
                .fma(OF_FOUR.cast(broadcast(FOUR, values[k - offset])), ax);
      }
      for (int k = run.rowStarts[row]; k < end; k++) {
        int at = first + 4 + stride * columns[k];
        ax.fma(
                OF_FOUR.cast(broadcast(FOUR, values[k - offset])),
                OF_FOUR.cast(fromArray(FOUR, cells, at)))
            .intoArray(cells, at);
      }
    }
  }
}
