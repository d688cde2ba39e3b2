package dev.sigmax.stats;

import dev.sigmax.kernel.Structure;
import dev.sigmax.kernel.Tile;
import dev.sigmax.options.Centering;
import java.io.Serializable;
import java.util.Iterator;

/** What the first pass learns of cached tiles. */
public final class TileStats implements Serializable {
  private static final long serialVersionUID = 1;

  public final MatrixStats matrix;
  private final Structure structure;

  private TileStats(MatrixStats matrix, Structure structure) {
    this.matrix = matrix;
    this.structure = structure;
  }

  public static TileStats of(Iterator<Tile> tiles, int cols, Centering centering) {
    MatrixStats matrix = new MatrixStats(cols, centering);
    Structure.Survey survey = new Structure.Survey();
    while (tiles.hasNext()) {
      Tile tile = tiles.next();
      matrix.add(tile);
      survey.add(tile);
    }
    return new TileStats(matrix, survey.finish());
  }

  public TileStats merge(TileStats other) {
    matrix.merge(other.matrix);
    structure.merge(other.structure);
    return this;
  }

  public boolean hasOneSign() {
    return structure.hasOneSign();
  }

  /** The most additions that a term of Aᵀ(Ax) goes through, in the same partitions. */
  public long chain() {
    return matrix.rowChain() + structure.columnChain();
  }
}
