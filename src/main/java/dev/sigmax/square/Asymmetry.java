package dev.sigmax.square;

import dev.sigmax.kernel.Shipment;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.krylov.RandomVectors;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import java.util.stream.IntStream;

/**
 * For a matrix that differs from its transpose: whether rounding explains that, and the products
 * with its symmetric part.
 */
final class Asymmetry {
  /** Of the largest entry. It covers data that has been through float32. */
  private static final double ROUNDING = 1e-6;

  private Asymmetry() {}

  /** (A ± Aᵀ)X/2. */
  private static final class Products implements Square.Tally<Products> {
    private static final long serialVersionUID = 1;
    private final double[][] vectors;
    private final double sign;
    private final Shipment sums;

    Products(Shipment x, double sign) {
      this.vectors = x.vectors();
      this.sign = sign;
      this.sums = new Shipment(new double[vectors.length][vectors[0].length]);
    }

    @Override
    public void visit(int row, int col, double value) {
      for (int k = 0; k < vectors.length; k++) {
        sums.vectors()[k][row] += value / 2 * vectors[k][col];
        sums.vectors()[k][col] += sign * value / 2 * vectors[k][row];
      }
    }

    @Override
    public Products merge(Products later) {
      sums.add(later.sums);
      return this;
    }
  }

  /** One node's row and its column. */
  private static final class Cross implements Square.Tally<Cross> {
    private static final long serialVersionUID = 1;
    private final int node;
    private final Shipment lines;

    Cross(int node, int size) {
      this.node = node;
      this.lines = new Shipment(new double[2][size]);
    }

    @Override
    public void visit(int row, int col, double value) {
      if (row == node) {
        lines.vectors()[0][col] = value;
      }
      if (col == node) {
        lines.vectors()[1][row] = value;
      }
    }

    @Override
    public Cross merge(Cross later) {
      lines.add(later.lines);
      return this;
    }
  }

  static double[][] symmetricTimes(Square square, double[]... vectors) {
    return times(square, 1, vectors);
  }

  private static double[][] times(Square square, double sign, double[]... vectors) {
    return square
        .tally("multiply", new Shipment(vectors), x -> new Products(x, sign), 2 * vectors.length)
        .sums
        .vectors();
  }

  /**
   * Looks at the node that a random product shows to be the least symmetric. Returns a notice, or
   * refuses.
   */
  static Text check(Square square, Options options) {
    int size = square.size;
    int node =
        largest(
            times(square, -1, new RandomVectors(options.get(NormOptions.SEED), 0, size).gaussian())[
                0]);
    double[][] lines =
        square
            .tally("compare a row with its column", node, own -> new Cross(own, size), 2)
            .lines
            .vectors();
    int other = largest(Vectors.combine(1, lines[0], -1, lines[1]));
    String example =
        square.entry(node, other, lines[0][other])
            + " and "
            + square.entry(other, node, lines[1][other]);
    if (Math.abs(lines[0][other] - lines[1][other]) > ROUNDING * square.matrix.stats().maxAbs()
        || options.get(ReadOptions.STRICT)) {
      throw Refusal.that(
          square.name(),
          "is not symmetric: " + example + ".",
          "If it is a graph, read its edges with {format triplets} and {undirected}. For a directed"
              + " one, radius gives the largest eigenvalue.");
    }
    return Text.plain(
        "The matrix is only nearly symmetric"
            + (lines[0][other] == lines[1][other] ? "" : ": " + example)
            + ". The eigenvalues are those of (A + A')/2.");
  }

  private static int largest(double[] x) {
    return IntStream.range(0, x.length)
        .reduce((best, at) -> Math.abs(x[at]) > Math.abs(x[best]) ? at : best)
        .orElseThrow();
  }
}
