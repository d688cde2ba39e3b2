package dev.sigmax.kernel.tile;

import dev.sigmax.kernel.EntryRun;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * The signs of some blocks' entries, and how many additions {@link TileProducts} makes of a column.
 */
public final class Structure implements Serializable {
  private static final long serialVersionUID = 1;

  private boolean positive;
  private boolean negative;
  private long columnChain;

  /** Looks at the tiles of one task. */
  public static final class Survey {
    private final Structure found = new Structure();
    private long[] counts = {};
    private long denseRows;

    public void add(Tile tile) {
      if (tile instanceof DenseTile dense) {
        denseRows += dense.rows;
        found.noteSigns(dense.values, dense.rows * dense.cols);
      } else if (tile instanceof CsrTile sparse) {
        counts = counts.length == 0 ? new long[sparse.cols] : counts;
        for (int col : sparse.columns) {
          counts[col]++;
        }
        found.noteSigns(sparse.values, sparse.columns.length);
      } else {
        addCoo((CooTile) tile);
      }
    }

    private void addCoo(CooTile coo) {
      counts = counts.length == 0 ? new long[coo.cols] : counts;
      EntryRun run = new EntryRun();
      coo.forEachRun(
          run,
          firstCol -> {
            for (int k = run.first; k < run.end; k++) {
              counts[firstCol + (coo.places[k] & EntryRun.INDEX_MASK)]++;
            }
          });
      found.noteSigns(coo.values, coo.places.length);
    }

    public Structure finish() {
      found.columnChain =
          Math.max(Arrays.stream(counts).max().orElse(0), TileProducts.denseChain(denseRows)) + 1;
      return found;
    }
  }

  private Structure() {}

  public static Structure of(List<Tile> tiles) {
    Survey survey = new Survey();
    tiles.forEach(survey::add);
    return survey.finish();
  }

  private void noteSigns(NarrowNumbers values, int count) {
    double[] run = new double[CooTile.RUN];
    for (int from = 0; from < count && hasOneSign(); from += run.length) {
      int some = Math.min(run.length, count - from);
      values.widen(from, some, run, 0);
      for (int k = 0; k < some; k++) {
        positive |= run[k] > 0;
        negative |= run[k] < 0;
      }
    }
  }

  public boolean hasOneSign() {
    return !(positive && negative);
  }

  /** The longest chain of additions down a column: within a task, and then in merges. */
  public long columnChain() {
    return columnChain;
  }

  public Structure merge(Structure other) {
    positive |= other.positive;
    negative |= other.negative;
    columnChain = Math.max(columnChain, other.columnChain) + 1;
    return this;
  }
}
