package dev.sigmax.bounds;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/**
 * The symmetric band matrix T of a block Lanczos recurrence. Its last columns reach below its last
 * row; those entries, K, couple it to the next block.
 */
final class BandMatrix {
  /** The entries on each side of the diagonal. */
  private final int width;

  /** Each column from its diagonal entry down. */
  private double[] entries = new double[0];

  private int size;
  private double largest;

  BandMatrix(int width) {
    this.width = width;
  }

  void addColumn(double[] fromDiagonal) {
    if (entries.length == size * (width + 1)) {
      entries = Arrays.copyOf(entries, (2 * size + 16) * (width + 1));
    }
    System.arraycopy(fromDiagonal, 0, entries, size++ * (width + 1), width + 1);
    for (double entry : fromDiagonal) {
      largest = Math.max(largest, Math.abs(entry));
    }
  }

  int size() {
    return size;
  }

  /** On or below the diagonal. */
  double get(int row, int col) {
    return entries[col * width + row];
  }

  /** Ty and below it Kᵀy, as long as y, which has room for them. */
  double[] times(double[] y) {
    double[] product = new double[y.length];
    for (int col = 0; col < size; col++) {
      product[col] += get(col, col) * y[col];
      for (int row = col + 1; row <= col + width; row++) {
        product[row] += get(row, col) * y[col];
        product[col] += get(row, col) * y[row];
      }
    }
    return product;
  }

  /** ‖KᵀY‖_F, for a Y that is stored by rows. */
  double coupled(double[] y) {
    int count = y.length / size;
    double squares = 0;
    for (int row = size; row < size + width; row++) {
      for (int k = 0; k < count; k++) {
        double sum = 0;
        for (int col = row - width; col < size; col++) {
          sum += get(row, col) * y[col * count + k];
        }
        squares += sum * sum;
      }
    }
    return Math.sqrt(squares);
  }

  /**
   * A solve at this shift is exact for a matrix within this distance of tI − T. Cholesky's error is
   * γ|L||Lᵀ|, and a row of that has 2·width + 1 entries, none above the largest on the diagonal.
   * The factor of two covers the rounding of the right side and of {@link #coupled}.
   */
  double backwardError(double t) {
    return 2 * Rounding.gamma(3L * width + 10) * (2 * width + 2) * (t + largest);
  }

  /** The largest eigenvalue, rounded up, given one bound on each side. */
  double largestEigenvalue(double low, double high) {
    double below = low;
    double above = high;
    for (int round = 0; round < 200 && above - below > 0x1p-48 * above; round++) {
      double middle = (below + above) / 2;
      if (factor(middle).isPresent()) {
        above = middle;
      } else {
        below = middle;
      }
    }
    return above;
  }

  /** Cholesky's factor of tI − T, or nothing if t is not above all the eigenvalues. */
  Optional<Factor> factor(double t) {
    double[] lower = new double[size * (width + 1)];
    Arrays.setAll(lower, at -> at % (width + 1) == 0 ? t - entries[at] : -entries[at]);
    for (int col = 0; col < size; col++) {
      int top = col * (width + 1);
      if (!(lower[top] > 0)) {
        return Optional.empty();
      }
      lower[top] = Math.sqrt(lower[top]);
      int reach = Math.min(width, size - 1 - col);
      for (int i = 1; i <= reach; i++) {
        lower[top + i] /= lower[top];
      }
      for (int j = 1; j <= reach; j++) {
        for (int i = j; i <= reach; i++) {
          lower[top + j * width + i] -= lower[top + i] * lower[top + j];
        }
      }
    }
    return Optional.of(new Factor(lower, size, width));
  }

  void transfer(Transfer stored) throws IOException {
    size = stored.of(size);
    entries = stored.of(Arrays.copyOf(entries, size * (width + 1)));
    largest = stored.of(largest);
  }

  /** L, stored as T is. */
  record Factor(double[] lower, int size, int width) {
    /** Replaces Y, which is stored by rows, with (tI − T)⁻¹Y. */
    void solve(double[] y) {
      int count = y.length / size;
      for (int col = 0; col < size; col++) {
        divide(y, col, count);
        for (int row = col + 1; row < Math.min(size, col + width + 1); row++) {
          subtract(y, row, lower[col * width + row], col, count);
        }
      }
      for (int col = size - 1; col >= 0; col--) {
        for (int row = col + 1; row < Math.min(size, col + width + 1); row++) {
          subtract(y, col, lower[col * width + row], row, count);
        }
        divide(y, col, count);
      }
    }

    private void divide(double[] y, int row, int count) {
      for (int k = 0; k < count; k++) {
        y[row * count + k] /= lower[row * (width + 1)];
      }
    }

    private static void subtract(double[] y, int row, double factor, int other, int count) {
      for (int k = 0; k < count; k++) {
        y[row * count + k] -= factor * y[other * count + k];
      }
    }
  }
}
