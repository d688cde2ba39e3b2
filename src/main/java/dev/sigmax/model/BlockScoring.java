package dev.sigmax.model;

import dev.sigmax.kernel.Basis;
import dev.sigmax.kernel.Kernel;
import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.Blocks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The scoring of one block. */
final class BlockScoring {
  /** Dense rows go through the vectors this many at a time. */
  private static final int BATCH = 32;

  /**
   * Below this share of a row's squares, a residual that is found as a difference has lost digits.
   */
  private static final double CANCELLED = 1e-4;

  /** With more columns, a sparse row isn't made dense to get those digits back. */
  private static final int MOST_FILLED_IN = 1 << 12;

  private final Scorer model;
  private final Block block;
  private final ColumnMatch match;
  private final boolean whiten;
  private final Scored out;
  private final int places;
  private final double[] scratch = Kernel.scratch();

  /**
   * The entries of one row: first with the model's columns, and then with their places among the
   * kept ones.
   */
  private int[] columns = new int[16];

  private double[] values = new double[16];
  private int count;

  /** A centred row, and the squares of its entries in unknown columns. */
  private record Waiting(int row, double[] centred, double outside) {}

  private final List<Waiting> waiting = new ArrayList<>();

  BlockScoring(Scorer model, Block block, ColumnMatch match, boolean whiten) {
    this.model = model;
    this.block = block;
    this.match = match;
    this.whiten = whiten;
    this.out = new Scored(block.rows(), model.width());
    this.places = model.kept().count();
  }

  Scored run() {
    boolean plain =
        block.isDense() && match.isSame() && block.cols() == places && places == model.kept().total;
    for (int row = 0; row < block.rows(); row++) {
      if (plain) {
        addCells(row);
      } else {
        addEntries(row);
      }
      if (waiting.size() == BATCH) {
        flush();
      }
    }
    flush();
    return out;
  }

  private void addCells(int row) {
    double[] cells = new double[places];
    block.copyRow(row, cells);
    if (isReady(row, model.preparation.apply(null, cells, 0, places))) {
      model.centring.apply(cells);
      waiting.add(new Waiting(row, cells, 0));
    }
  }

  private void addEntries(int row) {
    count = 0;
    block.forEachInRow(row, (same, col, value) -> take(match.of(col), value));
    if (!isReady(row, model.preparation.apply(columns, values, 0, count))) {
      return;
    }
    double outside = leaveOutUnknown();
    if (count >= Blocks.DENSE_FROM * places) {
      waiting.add(new Waiting(row, centred(), outside));
    } else {
      double[] scores = new double[out.width];
      double squares = model.sparse().score(columns, values, count, scores);
      double rest = squares - squares(scores);
      finish(
          row,
          scores,
          squares + outside,
          outside
              + (rest < CANCELLED * squares && places <= MOST_FILLED_IN
                  ? leftOf(centred(), scores)
                  : Math.max(0, rest)));
    }
  }

  private void take(int col, double value) {
    if (col != ColumnMatch.IGNORED) {
      if (count == columns.length) {
        columns = Arrays.copyOf(columns, 2 * count);
        values = Arrays.copyOf(values, 2 * count);
      }
      columns[count] = col;
      values[count++] = value;
    }
  }

  private boolean isReady(int row, Preparation.Outcome outcome) {
    out.dropped += outcome == Preparation.Outcome.DROPPED ? 1 : 0;
    out.negative += outcome == Preparation.Outcome.NEGATIVE ? 1 : 0;
    out.unscored[row] = outcome != Preparation.Outcome.READY;
    return outcome == Preparation.Outcome.READY;
  }

  /** Returns their squares. */
  private double leaveOutUnknown() {
    double outside = 0;
    int known = 0;
    for (int k = 0; k < count; k++) {
      int place = model.kept().placeOf(columns[k]);
      if (place < 0) {
        outside += values[k] * model.unit * (values[k] * model.unit);
        out.unknown++;
      } else {
        columns[known] = place;
        values[known++] = values[k];
      }
    }
    count = known;
    return outside;
  }

  private double[] centred() {
    double[] cells = new double[places];
    for (int k = 0; k < count; k++) {
      cells[columns[k]] = values[k];
    }
    model.centring.apply(cells);
    return cells;
  }

  private void flush() {
    double[][] rows = new double[waiting.size()][];
    Arrays.setAll(rows, k -> waiting.get(k).centred());
    double[][] scores = Basis.dots(model.axes(), rows);
    for (int k = 0; k < rows.length; k++) {
      double squares = squares(rows[k]);
      double rest = squares - squares(scores[k]);
      double outside = waiting.get(k).outside();
      finish(
          waiting.get(k).row(),
          scores[k],
          squares + outside,
          outside + (rest < CANCELLED * squares ? leftOf(rows[k], scores[k]) : rest));
    }
    waiting.clear();
  }

  /** The squares of z − Vs, from its entries. It uses up z. */
  private double leftOf(double[] centred, double[] scores) {
    Basis.subtract(model.axes(), new double[][] {scores}, new double[][] {centred});
    return squares(centred);
  }

  private double squares(double[] x) {
    double[] scaled = model.unit == 1 ? x : Vectors.times(model.unit, x);
    return Kernels.best().dot(scaled, 0, scaled, 0, x.length, scratch);
  }

  private void finish(int row, double[] scores, double squares, double rest) {
    int first = row * (scores.length + 2);
    double t2 = 0;
    for (int j = 0; j < scores.length; j++) {
      double white = model.deviations[j] == 0 ? 0 : scores[j] / model.deviations[j];
      out.numbers[first + j] = whiten ? white : scores[j];
      t2 += white * white;
    }
    out.numbers[first + scores.length] = Math.sqrt(rest) / model.unit;
    out.numbers[first + scores.length + 1] = t2;
    out.t2Sum += t2;
    out.squares += squares;
    out.residualSquares += rest;
  }
}
