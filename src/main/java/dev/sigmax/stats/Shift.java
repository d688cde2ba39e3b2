package dev.sigmax.stats;

import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.BlockBuilder;
import dev.sigmax.kernel.block.Blocks;
import dev.sigmax.kernel.block.DenseBlock;
import dev.sigmax.kernel.block.DenseRows;
import dev.sigmax.kernel.block.SparseRows;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Multiplies each column by its factor, and subtracts its amount from all its entries. */
public final class Shift implements Serializable {
  private static final long serialVersionUID = 1;

  /** Of a matrix that is not centred. */
  public static final Shift NONE = new Shift(new double[0], new double[0]);

  private final double[] factors;
  private final double[] amounts;

  /** The columns whose amount is not 0. */
  private final int[] filled;

  public Shift(double[] factors, double[] amounts) {
    this.factors = factors;
    this.amounts = amounts;
    this.filled = IntStream.range(0, amounts.length).filter(col -> amounts[col] != 0).toArray();
  }

  public double factor(int col) {
    return factors[col];
  }

  public double amount(int col) {
    return amounts[col];
  }

  /** Whether it leaves every row as it is. */
  public boolean isIdentity() {
    return filled.length == 0 && DoubleStream.of(factors).allMatch(factor -> factor == 1);
  }

  /** Whether a row of zeros stays so. */
  boolean keepsZeros() {
    return filled.length == 0;
  }

  /** The shifted rows of a block that the caller gives up. */
  Iterator<Block> overwriting(Block block) {
    if (!(block instanceof DenseBlock dense)) {
      return apply(List.of(block).iterator(), 0);
    }
    double[] cells = new double[amounts.length];
    for (int row = 0; row < dense.rows(); row++) {
      dense.copyRow(row, cells);
      applyTo(cells);
      System.arraycopy(cells, 0, dense.values, row * cells.length, cells.length);
    }
    return List.<Block>of(new DenseBlock(dense.values, dense.rows(), dense.cols())).iterator();
  }

  private void applyTo(double[] row) {
    for (int col = 0; col < row.length; col++) {
      row[col] = row[col] * factors[col] - amounts[col];
    }
  }

  /** As the first version of a summary has it. */
  static Shift read(Fields fields, int cols) throws IOException {
    double[][] both = new double[2][cols];
    fields.fill("shift", both, 2, row -> cols);
    return new Shift(both[0], both[1]);
  }

  /** The shifted blocks, and then that many shifted rows of zeros, unless those stay zero. */
  public Iterator<Block> apply(Iterator<Block> blocks, long omittedRows) {
    return Iterators.untilNull(new Rows(blocks, filled.length == 0 ? 0 : omittedRows)::nextBlock);
  }

  /** Visits the entries of a shifted row that may be nonzero, in column order. */
  private void forEachInRow(Block block, int row, Block.EntryVisitor visitor) {
    Filling filling = new Filling(row, visitor);
    block.forEachInRow(row, filling);
    filling.fillUpTo(amounts.length);
  }

  private final class Filling implements Block.EntryVisitor {
    private final int row;
    private final Block.EntryVisitor out;

    /** How many of the filled columns the row has been given. */
    private int done;

    Filling(int row, Block.EntryVisitor out) {
      this.row = row;
      this.out = out;
    }

    @Override
    public void visit(int sameRow, int col, double value) {
      fillUpTo(col);
      done += amounts[col] == 0 ? 0 : 1;
      out.visit(row, col, value * factors[col] - amounts[col]);
    }

    void fillUpTo(int col) {
      for (; done < filled.length && filled[done] < col; done++) {
        out.visit(row, filled[done], -amounts[filled[done]]);
      }
    }
  }

  private final class Rows {
    private final Iterator<Block> blocks;
    private long omitted;
    private @Nullable Block block;
    private int row;
    private BlockBuilder out = new SparseRows(0);
    private final Block.EntryVisitor adding = (anyRow, col, value) -> out.add(col, value);
    private double[] cells = {};

    Rows(Iterator<Block> blocks, long omitted) {
      this.blocks = blocks;
      this.omitted = omitted;
    }

    @Nullable Block nextBlock() {
      int cols = amounts.length;
      out =
          filled.length >= Blocks.DENSE_FROM * cols
              ? new DenseRows(cols, !out.isEmpty())
              : new SparseRows(cols);
      while (!out.isFull() && addRow()) {
        out.endRow();
      }
      return out.isEmpty() ? null : out.build();
    }

    /** The next one, if there is one. */
    private boolean addRow() {
      while ((block == null || row == block.rows()) && blocks.hasNext()) {
        block = blocks.next();
        row = 0;
      }
      if (block == null || row == block.rows()) {
        if (omitted-- <= 0) {
          return false;
        }
        new Filling(0, adding).fillUpTo(amounts.length);
      } else if (block.isDense()) {
        addDense(block, row++);
      } else {
        forEachInRow(block, row++, adding);
      }
      return true;
    }

    private void addDense(Block dense, int which) {
      double[] own = cells.length == 0 ? new double[amounts.length] : cells;
      cells = own;
      dense.copyRow(which, own);
      applyTo(own);
      out.addAll(0, own, own.length);
    }
  }
}
