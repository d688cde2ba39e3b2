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
    private long sparseEntries;
    private long sparseGroups;
    private long mostInGroup;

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
      sparseEntries += tile instanceof DenseTile ? 0 : tile.nonzeros();
      if (TileProducts.endsSparseGroup(sparseEntries, counts.length)) {
        endSparseGroup();
      }
    }

    private void endSparseGroup() {
      mostInGroup = Math.max(mostInGroup, Arrays.stream(counts).max().orElse(0));
      sparseGroups++;
      sparseEntries = 0;
      Arrays.fill(counts, 0);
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
      endSparseGroup();
      // Each group of dense rows, and each of either kind of sparse tiles, is one more addition to
      // the totals.
      found.columnChain =
          Math.max(
                  mostInGroup + (sparseGroups > 1 ? denseRows / TileProducts.GROUP : 0),
                  TileProducts.denseChain(denseRows))
              + 2 * sparseGroups;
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
    int different = values.common().isPresent() ? Math.min(1, count) : count;
    for (int from = 0; from < different && hasOneSign(); from += run.length) {
      int some = Math.min(run.length, different - from);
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
