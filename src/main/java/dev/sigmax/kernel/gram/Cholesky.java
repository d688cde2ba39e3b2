package dev.sigmax.kernel.gram;

import dev.sigmax.kernel.Kernel;
import dev.sigmax.kernel.PanelLayout;
import dev.sigmax.kernel.Vectors;
import java.util.Optional;

/** A blocked Cholesky factorisation tI − M = UᵀU, which also tests for positive definiteness. */
public final class Cholesky {
  /** A multiple of the triangle's padding, so that no microtile reaches into finished rows. */
  private static final int PANEL = 2 * PanelLayout.PADDING;

  /** Row k has −U's entries left of the diagonal, and −Uₖₖ² on it. */
  private final double[][] rows;

  private Cholesky(double[][] rows) {
    this.rows = rows;
  }

  /** Whether every pivot of tI − M comes out positive in floating point. */
  public static boolean succeeds(Kernel kernel, double t, Triangle m) {
    return of(kernel, t, m).isPresent();
  }

  /**
   * Nothing unless it {@link #succeeds}.
   *
   * <p>It works on M − tI and eliminates from the last row up. The update of the rows that remain
   * is then the Gram kernel's own "add PᵀP to the leading part".
   */
  public static Optional<Cholesky> of(Kernel kernel, double t, Triangle m) {
    Triangle work = m.copy();
    for (int i = 0; i < m.dimension(); i++) {
      work.rows[i][i] -= t;
    }
    Gram update = Gram.onAllCores(kernel, work);
    double[] panel = new double[PANEL * m.dimension()];
    for (int end = m.dimension(); end > 0; ) {
      int start = (end - 1) / PANEL * PANEL;
      for (int k = end - 1; k >= start; k--) {
        if (!eliminate(work.rows, k, end)) {
          return Optional.empty();
        }
        System.arraycopy(work.rows[k], 0, panel, (k - start) * start, start);
      }
      update.addLeading(panel, end - start, start);
      end = start;
    }
    return Optional.of(new Cholesky(work.rows));
  }

  /** U⁻¹y. */
  public double[] solve(Kernel kernel, double[] y) {
    double[] x = new double[y.length];
    double[] scratch = Kernel.scratch();
    for (int k = 0; k < x.length; k++) {
      x[k] = (y[k] + kernel.dot(rows[k], 0, x, 0, k, scratch)) / Math.sqrt(-rows[k][k]);
    }
    return x;
  }

  /** U⁻ᵀb. */
  public double[] solveTransposed(double[] b) {
    double[] y = b.clone();
    for (int k = y.length - 1; k >= 0; k--) {
      y[k] /= Math.sqrt(-rows[k][k]);
      Vectors.addScaled(y[k], rows[k], y, k);
    }
    return y;
  }

  /** Turns row k into a row of the factor, given the factor's rows from k + 1 to end. */
  private static boolean eliminate(double[][] rows, int k, int end) {
    double[] row = rows[k];
    for (int p = k + 1; p < end; p++) {
      Vectors.addScaled(rows[p][k], rows[p], row, k + 1);
    }
    double pivot = -row[k];
    if (!(pivot > 0)) {
      return false;
    }
    double root = Math.sqrt(pivot);
    for (int j = 0; j < k; j++) {
      row[j] /= root;
    }
    return true;
  }
}
