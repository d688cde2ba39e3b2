package dev.sigmax.bounds;

import dev.sigmax.kernel.Vectors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Block Lanczos from a start G of b vectors, column by column (Ruhe, 1979).
 *
 * <p>G = V₁R + E, and Mvⱼ = Σᵢ Tᵢⱼvᵢ + fⱼ over the i within b of j. The slips E and fⱼ hold all
 * that was rounded or dropped, and their size is kept. So nothing rests on the vectors being
 * orthogonal.
 */
final class BlockLanczos {
  /** After more cancellation than this, a vector is made orthogonal to its neighbours again. */
  private static final double CANCELLATION = 1.0 / 64;

  private static final double[] GONE = {};

  final int width;
  final BandMatrix band;

  /** R, by rows. */
  private final double[] start;

  private final List<double[]> vectors = new ArrayList<>();
  private final double startSlip;
  private double squaredSlips;

  /** How many vectors may be kept for a Ritz vector; 0 once some are gone. */
  private int room;

  private int released;

  /** It takes over the start's arrays. */
  BlockLanczos(double[][] g, int room) {
    this.width = g.length;
    this.band = new BandMatrix(width);
    this.start = new double[width * width];
    this.room = room;
    for (int col = 0; col < width; col++) {
      double[] column = extend(g[col], col - width);
      for (int row = 0; row <= col; row++) {
        start[row * width + col] = column[row - col + width];
      }
    }
    this.startSlip = Math.sqrt(squaredSlips);
    this.squaredSlips = 0;
  }

  /** The vectors whose products {@link #advance} needs next. Each has unit length, or is zero. */
  double[][] block() {
    return vectors.subList(band.size(), vectors.size()).toArray(double[][]::new);
  }

  /** One step. It takes over the products' arrays. */
  void advance(double[][] products) {
    for (double[] product : products) {
      band.addColumn(extend(product, band.size()));
    }
    if (band.size() > room) {
      dropBasis();
    }
  }

  /** Makes the next vector of w, and returns w's coefficients from vⱼ on. */
  private double[] extend(double[] w, int j) {
    double[] column = new double[width + 1];
    double length = Vectors.norm(w);
    double magnitudes = length;
    int first = Math.max(0, j - width);
    for (int i = first; i < j + width; i++) {
      double coefficient = i < j ? band.get(j, i) : Vectors.dot(vectors.get(i), w);
      Vectors.addScaled(-coefficient, vectors.get(i), w);
      magnitudes += Math.abs(coefficient);
      if (i >= j) {
        column[i - j] = coefficient;
      }
    }
    double dropped = 0;
    double rest = Vectors.norm(w);
    if (rest < CANCELLATION * length) {
      for (double[] neighbour : vectors.subList(first, j + width)) {
        double coefficient = Vectors.dot(neighbour, w);
        Vectors.addScaled(-coefficient, neighbour, w);
        dropped += Math.abs(coefficient);
      }
      rest = Vectors.norm(w);
    }
    // A rest that is only rounding becomes a zero vector, and the block is one narrower from here.
    if (rest > 16 * Rounding.UNIT * magnitudes && rest > 0x1p-900) {
      column[width] = rest;
      Vectors.scale(1 / rest, w);
    } else {
      dropped += rest;
      Arrays.fill(w, 0);
    }
    vectors.add(w);
    double slip = dropped + Rounding.gamma(4L * width + 4) * (magnitudes + dropped);
    squaredSlips += slip * slip;
    return column;
  }

  /** E₁R: R above zeros, as high as T and stored by rows. */
  double[] paddedStart() {
    return Arrays.copyOf(start, band.size() * width);
  }

  /** At least ‖E‖_F. */
  double startSlip() {
    return startSlip;
  }

  /** At least √Σ‖fⱼ‖², but for the error of the products themselves. */
  double slips() {
    return Math.sqrt(squaredSlips);
  }

  /** About ‖V‖₂ of the next block, from above: Gershgorin's bound on VᵀV. */
  double blockNorm() {
    double[][] block = block();
    double[] sums = new double[width];
    for (int i = 0; i < width; i++) {
      for (int j = 0; j < i; j++) {
        double overlap = Math.abs(Vectors.dot(block[i], block[j]));
        sums[i] += overlap;
        sums[j] += overlap;
      }
    }
    return Math.sqrt(1 + Vectors.maxAbs(sums));
  }

  /** T's top eigenvector, by inverse iteration from just above its value. */
  double[] topWeights(double ritzValue) {
    double[] weights = new double[band.size()];
    Arrays.fill(weights, 0, width, 1);
    BandMatrix.Factor factor = band.factor(ritzValue + band.backwardError(ritzValue)).orElse(null);
    for (int round = 0; round < 3 && factor != null; round++) {
      factor.solve(weights);
      weights = Vectors.unit(weights);
    }
    return weights;
  }

  boolean keepsBasis() {
    return room > 0;
  }

  boolean hasRoomForStep() {
    return band.size() + width <= room;
  }

  /** The combination of the basis with these weights, as far as there are both. */
  double[] combine(double[] weights) {
    double[] x = new double[vectors.get(0).length];
    for (int j = 0; j < Math.min(weights.length, vectors.size()); j++) {
      Vectors.addScaled(weights[j], vectors.get(j), x);
    }
    return x;
  }

  /** Keeps only the two blocks that the recurrence needs. */
  void dropBasis() {
    room = 0;
    for (; released < band.size() - width; released++) {
      vectors.set(released, GONE);
    }
  }

  /** Once the basis is given up. The start is that of the same seed, and is not stored. */
  void transfer(Transfer stored) throws IOException {
    band.transfer(stored);
    squaredSlips = stored.of(squaredSlips);
    vectors.addAll(Collections.nCopies(band.size() + width - vectors.size(), GONE));
    dropBasis();
    for (int j = released; j < vectors.size(); j++) {
      vectors.set(j, stored.of(vectors.get(j)));
    }
  }
}
