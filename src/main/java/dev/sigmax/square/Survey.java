package dev.sigmax.square;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.message.Refusal;

/** What one pass over the entries finds out about their signs, their sizes and their symmetry. */
final class Survey implements Square.Tally<Survey> {
  private static final long serialVersionUID = 1;

  /** A sum of hashes, in which an entry cancels its mirror image. */
  private long asymmetry;

  /** The first negative entry's row in the high half, and its column in the low half. */
  private long negativeAt = Long.MAX_VALUE;

  private double negative;

  /** Entries of at least 2⁻⁶⁰⁰, whose products and roots stay far from underflow. */
  private long sizeable;

  /** For each node: the magnitudes in its row and in its column, summed; and its diagonal entry. */
  final double[] magnitudes;

  final double[] diagonal;
  final Components components;

  /** With the sums of that many nodes, which may be none. */
  Survey(int nodes, Components components) {
    this.magnitudes = new double[nodes];
    this.diagonal = new double[nodes];
    this.components = components;
  }

  @Override
  public void visit(int row, int col, double value) {
    long pair = (long) Math.min(row, col) << Integer.SIZE | Math.max(row, col);
    asymmetry += Integer.signum(row - col) * mix(mix(pair) + Double.doubleToRawLongBits(value));
    sizeable += Math.abs(value) >= 0x1p-600 ? 1 : 0;
    if (value < 0) {
      noteNegative((long) row << Integer.SIZE | col, value);
    }
    if (magnitudes.length > 0) {
      magnitudes[row] += Math.abs(value);
      magnitudes[col] += Math.abs(value);
      if (row == col) {
        diagonal[row] = value;
      }
      components.addEdge(row, col);
    }
  }

  /** The last step of MurmurHash3, which takes no two numbers to one. */
  private static long mix(long key) {
    long z = (key ^ (key >>> 33)) * 0xff51afd7ed558ccdL;
    z = (z ^ (z >>> 33)) * 0xc4ceb9fe1a85ec53L;
    return z ^ (z >>> 33);
  }

  private void noteNegative(long place, double value) {
    if (place < negativeAt) {
      negativeAt = place;
      negative = value;
    }
  }

  @Override
  public Survey merge(Survey later) {
    asymmetry += later.asymmetry;
    sizeable += later.sizeable;
    noteNegative(later.negativeAt, later.negative);
    Vectors.addScaled(1, later.magnitudes, magnitudes);
    Vectors.addScaled(1, later.diagonal, diagonal);
    components.merge(later.components);
    return this;
  }

  /** To the last bit. */
  boolean isSymmetric() {
    return asymmetry == 0;
  }

  boolean hasTinyEntries(Square square) {
    return sizeable < square.matrix.stats().nonzeros();
  }

  /** The cause follows the entry's place and value. */
  void requireNoNegative(Square square, String cause, String remedy) {
    if (negative < 0) {
      throw new Refusal(
          square.name(),
          square.entry((int) (negativeAt >>> Integer.SIZE), (int) negativeAt, negative) + cause,
          remedy);
    }
  }
}
