package dev.sigmax.matrix;

import dev.sigmax.bounds.TurnedGram;
import dev.sigmax.kernel.Basis;
import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.PanelLayout;
import dev.sigmax.kernel.Shipment;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.DenseBlock;
import dev.sigmax.kernel.gram.Gram;
import dev.sigmax.kernel.gram.Triangle;
import dev.sigmax.kernel.tile.Tile;
import dev.sigmax.operator.Rounding;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pass that forms B = AV row by row, after any centring, and sums BᵀB. */
public final class Turning {
  /** Below this, the length of a column may have been lost to underflow. */
  private static final double TINY = 0x1p-440;

  private Turning() {}

  private static final class Sum implements Serializable {
    private static final long serialVersionUID = 1;
    private final Triangle gram;
    private long rows;
    private long chain;

    /** The last vector holds the means that are taken from B's columns. */
    Sum(Iterator<Tile> tiles, double[][] given) {
      int n = given.length - 1;
      gram = new Triangle(n);
      Gram adding = new Gram(Kernels.best(), gram);
      double[][] vectors = Arrays.copyOf(given, n);
      while (tiles.hasNext()) {
        Block block = tiles.next().toBlock();
        for (int first = 0; first < block.rows(); first += PanelLayout.DEPTH) {
          adding.add(
              turned(
                  block,
                  first,
                  Math.min(PanelLayout.DEPTH, block.rows() - first),
                  vectors,
                  given[n]));
        }
        rows += block.rows();
      }
      adding.flush();
      chain = Math.min(rows, PanelLayout.DEPTH) + adding.additions();
    }

    Sum merge(Sum later) {
      gram.add(later.gram);
      rows += later.rows;
      chain = Math.max(chain, later.chain) + 1;
      return this;
    }
  }

  private static Block turned(
      Block block, int first, int count, double[][] vectors, double[] means) {
    int n = means.length;
    double[][] rows = new double[count][n];
    IntStream.range(0, count).forEach(row -> block.copyRow(first + row, rows[row]));
    double[][] dots = Basis.dots(vectors, rows);
    double[] cells = new double[count * n];
    for (int row = 0; row < count; row++) {
      for (int col = 0; col < n; col++) {
        cells[row * n + col] = dots[row][col] - means[col];
      }
    }
    return new DenseBlock(cells, count, n);
  }

  /** For a matrix that has its sweeps, and that formed M. */
  public static TurnedGram of(Matrix matrix, Triangle m, double[][] vectors) {
    int n = vectors.length;
    Optional<Correction> centring =
        matrix.transforms().stream()
            .filter(Correction.class::isInstance)
            .map(Correction.class::cast)
            .findFirst();
    double[] weights = centring.map(some -> some.weights).orElseGet(() -> Vectors.ones(n));
    double[] g = centring.map(some -> some.g).orElseGet(() -> new double[n]);
    double centringError = centring.map(some -> some.error).orElse(0.0);
    double[] means =
        Vectors.of(n, j -> Vectors.dot(g, vectors[j]) / Math.sqrt((double) matrix.rows()));
    double[][] given =
        Stream.concat(
                Stream.of(vectors).map(v -> Vectors.of(n, col -> weights[col] * v[col])),
                Stream.of(means))
            .toArray(double[][]::new);
    Sum sum =
        matrix
            .sweeps()
            .orElseThrow()
            .fold(
                "resolve the small values",
                new Shipment(given),
                (part, tiles, x) -> new Sum(tiles, x.vectors()),
                Sum::merge,
                Triangle.bytes(n));
    // Blocks may leave out rows of zeros.
    sum.gram.addOuter((double) (matrix.rows() - sum.rows), means);
    double[] lengths =
        Vectors.of(n, col -> Math.sqrt(Math.max(0, m.get(col, col)) + g[col] * g[col]));
    double error =
        1.01
            * (Rounding.gamma(Math.min(n, Basis.chain(n)) + 4L)
                + (centring.isEmpty()
                    ? 0
                    : centringError + Rounding.gamma(Math.min(n, Vectors.DOT_CHAIN) + 4L)));
    double[] errors =
        Vectors.of(
            n,
            j ->
                error * Vectors.dot(lengths, Vectors.of(n, col -> Math.abs(vectors[j][col])))
                    + TINY);
    return new TurnedGram(vectors, sum.gram, errors, Rounding.gamma(sum.chain + 8), centringError);
  }
}
