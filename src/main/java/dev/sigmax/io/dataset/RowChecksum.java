package dev.sigmax.io.dataset;

import dev.sigmax.io.frame.FieldValue;
import dev.sigmax.io.frame.Records;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.kernel.Kernel;
import dev.sigmax.kernel.Kernels;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether the passes over a Dataset saw the same rows, in whatever order. It compares sums of
 * squares, and not hashes, since a query's own sums may round differently each time.
 */
public final class RowChecksum {
  private static final double TOLERANCE = 1e-12;

  private long rows = -1;
  private double[] sums = {};

  /** Whether a pass agrees with the first. */
  boolean agrees(List<SplitReport> reports) {
    long count = reports.stream().mapToLong(report -> report.records).sum();
    double[] seen =
        new double[reports.stream().mapToInt(report -> report.squares.length).max().orElse(0)];
    Arrays.setAll(
        seen,
        k ->
            reports.stream()
                .mapToDouble(report -> k < report.squares.length ? report.squares[k] : 0)
                .sum());
    if (rows < 0) {
      rows = count;
      sums = seen;
    }
    // A sum that has overflowed shows nothing.
    return rows == count
        && sums.length == seen.length
        && IntStream.range(0, seen.length)
            .noneMatch(k -> Math.abs(seen[k] - sums[k]) > TOLERANCE * sums[k] + Double.MIN_NORMAL);
  }

  /**
   * Projects each field, and each whole row, on fixed weights, and sums the squares in the report.
   */
  static Records watching(Records records, int fields, SplitReport report) {
    double[] sums = new double[fields + 1];
    double[] errors = new double[sums.length];
    report.squares = sums;
    return new Records() {
      private final double[] scratch = Kernel.scratch();
      private final double[][] weights = new double[fields][0];
      private double row;

      private double[] weights(int field, int count) {
        if (weights[field].length < count) {
          weights[field] =
              IntStream.range(0, count).mapToDouble(index -> weight(field, index)).toArray();
        }
        return weights[field];
      }

      @Override
      public boolean next() throws IOException {
        add(fields, row);
        row = 0;
        return records.next();
      }

      @Override
      public void read(int field, FieldValue into) throws IOException {
        records.read(field, into);
        double projection =
            into.sparse
                ? Double.NaN
                : Kernels.best()
                    .dot(
                        into.values.array,
                        0,
                        weights(field, into.values.count),
                        0,
                        into.values.count,
                        scratch);
        projection = Double.isNaN(projection) ? project(field, into) : projection;
        add(field, projection);
        row += projection;
      }

      @Override
      public @Nullable Object[] cells() throws IOException {
        return records.cells();
      }

      /** Kahan's sum. */
      private void add(int place, double projection) {
        double term = projection * projection - errors[place];
        double sum = sums[place] + term;
        errors[place] = (sum - sums[place]) - term;
        sums[place] = sum;
      }

      @Override
      public void close() throws IOException {
        records.close();
      }
    };
  }

  private static double weight(int field, int index) {
    return 1 + 0x1p-32 * ((index + 31 * field + 1) * 0x9E3779B9);
  }

  /** A missing number counts as 0. */
  private static double project(int field, FieldValue value) {
    double sum = 0;
    for (int k = 0; k < value.values.count; k++) {
      double number = value.values.array[k];
      int index = value.sparse && k < value.indices.count ? (int) value.indices.array[k] : k;
      sum += Double.isNaN(number) ? 0 : number * weight(field, index);
    }
    return sum;
  }
}
