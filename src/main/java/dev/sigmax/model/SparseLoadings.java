package dev.sigmax.model;

import dev.sigmax.kernel.Basis;
import dev.sigmax.kernel.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The vectors column by column, so that a sparse row costs what its entries do, with or without
 * centring.
 */
final class SparseLoadings {
  private final Centring centring;
  private final double unit;

  /** For each kept column, what a unit of it adds to each score. */
  private final double[][] loadings;

  /** The columns whose large means must be subtracted entry by entry. */
  private final int[] shifted;

  /** What a row of zeros gives in all the other columns. */
  private final double[] zeroScores;

  private final double zeroSquares;

  SparseLoadings(double[][] axes, Centring centring, double unit) {
    int places = axes[0].length;
    this.centring = centring;
    this.unit = unit;
    this.loadings = new double[places][axes.length];
    for (int place = 0; place < places; place++) {
      for (int score = 0; score < axes.length; score++) {
        loadings[place][score] = axes[score][place];
      }
    }
    this.shifted = IntStream.range(0, places).filter(centring::isShifted).toArray();
    double[] zero =
        IntStream.range(0, places)
            .mapToDouble(place -> centring.isShifted(place) ? 0 : centring.apply(place, 0))
            .toArray();
    this.zeroScores = Basis.dots(axes, new double[][] {zero})[0];
    this.zeroSquares = Math.pow(Vectors.norm(zero) * unit, 2);
  }

  /**
   * Fills in the scores of a prepared row, given its places among the kept columns. Returns the
   * centred row's sum of squares.
   */
  double score(int[] places, double[] values, int count, double[] scores) {
    System.arraycopy(zeroScores, 0, scores, 0, scores.length);
    double squares = zeroSquares;
    double[] cells = new double[shifted.length];
    for (int k = 0; k < count; k++) {
      if (centring.isShifted(places[k])) {
        cells[Arrays.binarySearch(shifted, places[k])] = values[k];
      } else {
        double zero = centring.apply(places[k], 0);
        double z = centring.apply(places[k], values[k]);
        Vectors.addScaled(z - zero, loadings[places[k]], scores);
        squares += (z - zero) * unit * ((z + zero) * unit);
      }
    }
    for (int k = 0; k < shifted.length; k++) {
      double z = centring.apply(shifted[k], cells[k]);
      Vectors.addScaled(z, loadings[shifted[k]], scores);
      squares += z * unit * (z * unit);
    }
    return Math.max(0, squares);
  }
}
