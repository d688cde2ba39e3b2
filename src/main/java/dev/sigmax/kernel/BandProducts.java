package dev.sigmax.kernel;

import java.util.Arrays;

/**
 * Sums Bᵀ(BX) over sparse bands B. The numbers that belong to one row or column lie side by side.
 */
final class BandProducts {
  /** The numbers of a band's rows, or of all columns, as the kernel addresses them. */
  static final class Side {
    double[] numbers = new double[0];

    /** Where in an entry's place its index on this side is. */
    final int shift;

    /** Where the numbers start that have the index 0. */
    int first;

    /** The first place on the border of a cache line. It changes no bit of a sum. */
    private int origin;

    private Side(int shift) {
      this.shift = shift;
    }

    private void allocate(Kernel kernel, int length) {
      numbers = new double[Math.addExact(length, CacheLines.DOUBLES)];
      origin = CacheLines.origin(kernel, numbers, CacheLines.sample(length));
      first = origin;
    }
  }

  /** Consecutive entries of a band, in one window of its columns. */
  static final class Run {
    int[] places = {};
    int first;
    int end;
    double[] values = {};

    /** The entry whose value is the array's first. */
    int offset;
  }

  private final Kernel kernel;
  private final int lanes;
  private final Side x = new Side(0);
  private final Side bx = new Side(SparseBand.INDEX_BITS);
  private final Side sums = new Side(0);
  private final Run run = new Run();

  BandProducts(Kernel kernel, double[][] vectors) {
    this.kernel = kernel;
    this.lanes = vectors.length <= 2 ? vectors.length : (vectors.length + 3) / 4 * 4;
    x.allocate(kernel, Math.multiplyExact(lanes, vectors[0].length));
    sums.allocate(kernel, lanes * vectors[0].length);
    for (int lane = 0; lane < vectors.length; lane++) {
      double[] vector = vectors[lane];
      for (int col = 0; col < vector.length; col++) {
        x.numbers[x.origin + col * lanes + lane] = vector[col];
      }
    }
  }

  void add(SparseBand band) {
    if (bx.numbers.length < band.rows * lanes + CacheLines.DOUBLES) {
      bx.allocate(kernel, Math.min(SparseBand.MOST_ROWS, 2 * band.rows) * lanes);
    }
    Arrays.fill(bx.numbers, bx.origin, bx.origin + band.rows * lanes, 0);
    sweep(band, x, bx);
    sweep(band, bx, sums);
  }

  private void sweep(SparseBand band, Side source, Side target) {
    band.forEachRun(
        run,
        firstCol -> {
          x.first = x.origin + lanes * firstCol;
          sums.first = sums.origin + lanes * firstCol;
          if (lanes == 1) {
            addSingles(run, source, target);
          } else {
            kernel.addEntries(run, source, target, lanes);
          }
        });
  }

  /** {@link Kernel#addEntries} for one lane. */
  private static void addSingles(Run run, Side source, Side target) {
    int[] places = run.places;
    double[] values = run.values;
    int offset = run.offset;
    double[] in = source.numbers;
    double[] out = target.numbers;
    int inFirst = source.first;
    int outFirst = target.first;
    int inShift = source.shift;
    int outShift = target.shift;
    for (int k = run.first, end = run.end; k < end; k++) {
      int place = places[k];
      out[outFirst + (place >>> outShift & SparseBand.INDEX_MASK)] +=
          values[k - offset] * in[inFirst + (place >>> inShift & SparseBand.INDEX_MASK)];
    }
  }

  /** Adds the sums so far to those of each vector. */
  void addTo(double[][] totals) {
    for (int lane = 0; lane < totals.length; lane++) {
      double[] total = totals[lane];
      for (int col = 0; col < total.length; col++) {
        total[col] += sums.numbers[sums.origin + col * lanes + lane];
      }
    }
  }
}
