package dev.sigmax.kernel.tile;

import dev.sigmax.kernel.EntryRun;
import dev.sigmax.kernel.Kernel;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.DenseBlock;
import dev.sigmax.kernel.block.SparseBlock;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.io.Serializable;

/** The sums behind ‖A‖_F, ‖A‖₁ and ‖A‖∞, gathered block by block. */
public final class Magnitudes implements Serializable {
  private static final long serialVersionUID = 1;

  private double[] columnSums;
  private double largestRowSum;
  private double squares;
  private int longestRow;

  public Magnitudes(int cols) {
    columnSums = new double[cols];
  }

  public void add(Kernel kernel, Block block) {
    double blockSquares = 0;
    double[] scratch = Kernel.scratch();
    for (int row = 0; row < block.rows(); row++) {
      if (block instanceof DenseBlock dense) {
        int offset = row * dense.cols();
        noteRow(kernel.addMagnitudes(dense.values, offset, columnSums, scratch), dense.cols());
        blockSquares += scratch[0];
      } else {
        blockSquares += addSparseRow((SparseBlock) block, row);
      }
    }
    squares += blockSquares;
  }

  /** The same sums, in the order that suits the tile. */
  public void add(Kernel kernel, Tile tile) {
    if (tile instanceof CooTile coo) {
      addCoo(coo);
    } else if (tile instanceof DenseTile dense) {
      double tileSquares = 0;
      double[] scratch = Kernel.scratch();
      double[] cells = new double[dense.cols];
      for (int row = 0; row < dense.rows; row++) {
        dense.values.widen(row * dense.cols, dense.cols, cells, 0);
        noteRow(kernel.addMagnitudes(cells, 0, columnSums, scratch), dense.cols);
        tileSquares += scratch[0];
      }
      squares += tileSquares;
    } else {
      add(kernel, tile.toBlock());
    }
  }

  private void addCoo(CooTile coo) {
    // For each row, side by side: the sum, the sum of squares and the count.
    double[] ofRows = new double[3 * coo.rows];
    EntryRun run = new EntryRun();
    coo.forEachRun(
        run,
        firstCol -> {
          for (int k = run.first; k < run.end; k++) {
            int place = coo.places[k];
            int at = 3 * (place >>> EntryRun.INDEX_BITS);
            double magnitude = Math.abs(run.values[k - run.offset]);
            columnSums[firstCol + (place & EntryRun.INDEX_MASK)] += magnitude;
            ofRows[at] += magnitude;
            ofRows[at + 1] += magnitude * magnitude;
            ofRows[at + 2]++;
          }
        });
    double tileSquares = 0;
    for (int at = 0; at < ofRows.length; at += 3) {
      noteRow(ofRows[at], (int) ofRows[at + 2]);
      tileSquares += ofRows[at + 1];
    }
    squares += tileSquares;
  }

  private double addSparseRow(SparseBlock block, int row) {
    double rowSum = 0;
    double rowSquares = 0;
    for (int k = block.rowStarts[row]; k < block.rowStarts[row + 1]; k++) {
      double magnitude = Math.abs(block.values[k]);
      columnSums[block.columns[k]] += magnitude;
      rowSum += magnitude;
      rowSquares += magnitude * magnitude;
    }
    noteRow(rowSum, block.rowStarts[row + 1] - block.rowStarts[row]);
    return rowSquares;
  }

  private void noteRow(double sum, int length) {
    largestRowSum = Math.max(largestRowSum, sum);
    longestRow = Math.max(longestRow, length);
  }

  public void merge(Magnitudes other) {
    Vectors.addScaled(1, other.columnSums, columnSums);
    noteRow(other.largestRowSum, other.longestRow);
    squares += other.squares;
  }

  /** Becomes what it would be for 2^exponent times the blocks so far. */
  public void scale(int exponent) {
    if (exponent != 0 && largestRowSum > 0) {
      columnSums = Vectors.scalb(columnSums, exponent);
      largestRowSum = Math.scalb(largestRowSum, exponent);
      squares = Math.scalb(squares, 2 * exponent);
    }
  }

  public double frobeniusSquared() {
    return squares;
  }

  public double oneNorm() {
    return Vectors.maxAbs(columnSums);
  }

  public double infinityNorm() {
    return largestRowSum;
  }

  /** The most entries stored for one row. */
  public int longestRow() {
    return longestRow;
  }

  public void serialize(Fields fields) throws IOException {
    fields.fill("column_magnitudes", columnSums);
    largestRowSum = fields.of("largest_row_sum", largestRowSum);
    squares = fields.of("squares", squares);
    longestRow = fields.of("longest_row", longestRow);
  }

  public boolean hasEntryIn(int col) {
    return columnSums[col] != 0;
  }
}
