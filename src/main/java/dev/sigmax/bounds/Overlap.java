package dev.sigmax.bounds;

import java.util.function.DoublePredicate;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * The δ below which a random start's part along a given unit vector u falls with probability P,
 * rounded down.
 */
public final class Overlap {
  private Overlap() {}

  /** For a unit v, P(|vᵀu| < δ) = I(δ²; ½, (n − 1)/2). */
  public static double ofUnitVector(int n, double probability) {
    // The density is below √n up to ½, and δ² underflows only where it is flat.
    double low = n == 1 ? 1 : Math.min(0.5, probability / Math.sqrt(n));
    return n == 1 || low <= 1e-150
        ? low
        : bisect(low, 1, x -> RegularizedBeta.value(x * x, 0.5, (n - 1) / 2.0) <= probability);
  }

  /** For a Gaussian G with that many columns, ‖Gᵀu‖² is χ². */
  static double ofBlock(int columns, double probability) {
    DoublePredicate isRare = x -> RegularizedGamma.P.value(columns / 2.0, x * x / 2) <= probability;
    return isRare.test(1e-100) ? bisect(1e-100, 100, isRare) : 0;
  }

  private static double bisect(double from, double to, DoublePredicate isRare) {
    double[] ends = {from, to};
    for (int round = 0; round < 64; round++) {
      double middle = Math.sqrt(ends[0] * ends[1]);
      ends[isRare.test(middle) ? 0 : 1] = middle;
    }
    return ends[0];
  }
}
