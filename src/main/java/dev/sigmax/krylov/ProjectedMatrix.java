package dev.sigmax.krylov;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.operator.Rounding;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;

/**
 * The symmetric matrix T of a {@link Factorization}. Its last columns reach below its last row;
 * those entries, K, couple it to the residual block. All that solves with it takes it to be banded.
 */
public final class ProjectedMatrix {
  /** Beyond this a running product moves into a separate exponent, so that it cannot overflow. */
  private static final double RESCALE = 0x1p256;

  /** Each from its diagonal entry down. None ends above the one before. */
  private final List<double[]> columns = new ArrayList<>();

  private int bandwidth;

  /** Of its entries, in magnitude. */
  double largest;

  ProjectedMatrix() {}

  void addColumn(double[] fromDiagonal) {
    columns.add(fromDiagonal);
    bandwidth = Math.max(bandwidth, fromDiagonal.length - 1);
    largest = Math.max(largest, Vectors.maxAbs(fromDiagonal));
  }

  public int size() {
    return columns.size();
  }

  /** On or below the diagonal. */
  double get(int row, int col) {
    return row - col < columns.get(col).length ? columns.get(col)[row - col] : 0;
  }

  /** The first column of K that is not zero. */
  int firstCoupled() {
    int col = size();
    while (col > 0 && col - 1 + columns.get(col - 1).length > size()) {
      col--;
    }
    return col;
  }

  /** ‖KᵀY‖_F, for a Y that is stored by rows. */
  public double coupled(double[] y) {
    int count = y.length / size();
    double[] sums = new double[bandwidth * count];
    for (int col = firstCoupled(); col < size(); col++) {
      for (int at = 0; at < sums.length; at++) {
        sums[at] += get(size() + at / count, col) * y[col * count + at % count];
      }
    }
    return Vectors.norm(sums);
  }

  /**
   * A solve at this shift is exact for a matrix within this distance of tI − T. Cholesky's error is
   * γ|L||Lᵀ|, and a row of that has 2·bandwidth + 1 entries, none above the largest on the
   * diagonal. The factor of two covers the rounding of the right side and of {@link #coupled}.
   */
  public double backwardError(double t) {
    return 2 * Rounding.gamma(3L * bandwidth + 10) * (2 * bandwidth + 2) * (t + largest);
  }

  /** Rounded up; or {@code high} if it lies beyond. */
  double largestEigenvalue(double high) {
    return bandwidth == 1 ? largestRoot(0, 0, high) : bisect(0, high, t -> factor(t).isPresent());
  }

  /** For a tridiagonal T, whose Lanczos polynomial is πₖ: the largest root of πₖ(t) = level. */
  public double largestRoot(double level, double low, double high) {
    return bisect(low, high, t -> isBeyondRoot(t, level));
  }

  private static double bisect(double low, double high, DoublePredicate isBeyond) {
    double below = low;
    double above = high;
    for (int round = 0; round < 200 && Math.nextUp(below) < above; round++) {
      double middle = (below + above) / 2;
      if (isBeyond.test(middle)) {
        above = middle;
      } else {
        below = middle;
      }
    }
    return above;
  }

  /**
   * πₖ(t) = ∏ dⱼ/βⱼ, where the dⱼ are the pivots of tI − T. They are all positive just where t is
   * above every Ritz value, and from there on πₖ rises.
   */
  private boolean isBeyondRoot(double t, double level) {
    double product = 1;
    int exponent = 0;
    double carried = 0;
    for (double[] column : columns) {
      double pivot = t - column[0] - carried;
      if (!(pivot > 0)) {
        return false;
      }
      carried = column[1] * column[1] / pivot;
      product *= pivot / column[1];
      if (product > RESCALE || product < 1 / RESCALE) {
        int shift = Math.getExponent(product);
        product = Math.scalb(product, -shift);
        exponent += shift;
      }
    }
    return Math.scalb(product, exponent) >= level;
  }

  /** Cholesky's factor of tI − T, or nothing if t is not above all the eigenvalues. */
  public Optional<Factor> factor(double t) {
    double[] lower = entries();
    Vectors.scale(-1, lower);
    for (int col = 0; col < size(); col++) {
      lower[col * (bandwidth + 1)] += t;
    }
    for (int col = 0; col < size(); col++) {
      int top = col * (bandwidth + 1);
      if (!(lower[top] > 0)) {
        return Optional.empty();
      }
      lower[top] = Math.sqrt(lower[top]);
      int reach = Math.min(bandwidth, size() - 1 - col);
      for (int i = 1; i <= reach; i++) {
        lower[top + i] /= lower[top];
      }
      for (int j = 1; j <= reach; j++) {
        for (int i = j; i <= reach; i++) {
          lower[top + j * bandwidth + i] -= lower[top + i] * lower[top + j];
        }
      }
    }
    return Optional.of(new Factor(lower, size(), bandwidth));
  }

  /** The columns one after another, each as long as the band is wide. */
  private double[] entries() {
    double[] entries = new double[size() * (bandwidth + 1)];
    for (int col = 0; col < size(); col++) {
      System.arraycopy(
          columns.get(col), 0, entries, col * (bandwidth + 1), columns.get(col).length);
    }
    return entries;
  }

  ProjectedMatrix serialize(Fields fields) throws IOException {
    double[] lengths =
        fields.of("lengths", columns.stream().mapToDouble(column -> column.length).toArray());
    double[] entries = fields.of("entries", entries());
    ProjectedMatrix read = new ProjectedMatrix();
    for (int col = 0; fields.isReading() && col < lengths.length; col++) {
      int top = col * (entries.length / lengths.length);
      read.addColumn(Arrays.copyOfRange(entries, top, top + (int) lengths[col]));
    }
    return fields.isReading() ? read : this;
  }

  /** L, in band storage. */
  public record Factor(double[] lower, int size, int bandwidth) {
    /** Replaces Y, which is stored by rows, with (tI − T)⁻¹Y. */
    public void solve(double[] y) {
      int count = y.length / size;
      for (int col = 0; col < size; col++) {
        divide(y, col, count);
        for (int row = col + 1; row < Math.min(size, col + bandwidth + 1); row++) {
          subtract(y, row, lower[col * bandwidth + row], col, count);
        }
      }
      for (int col = size - 1; col >= 0; col--) {
        for (int row = col + 1; row < Math.min(size, col + bandwidth + 1); row++) {
          subtract(y, col, lower[col * bandwidth + row], row, count);
        }
        divide(y, col, count);
      }
    }

    private void divide(double[] y, int row, int count) {
      for (int k = 0; k < count; k++) {
        y[row * count + k] /= lower[row * (bandwidth + 1)];
      }
    }

    private static void subtract(double[] y, int row, double factor, int other, int count) {
      for (int k = 0; k < count; k++) {
        y[row * count + k] -= factor * y[other * count + k];
      }
    }
  }
}
