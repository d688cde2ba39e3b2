package dev.sigmax.source;

import dev.sigmax.kernel.Block;
import java.io.Serializable;

/** A block with an id for each row, which is read as unsigned; or with none. */
public final class IdentifiedRows implements Serializable {
  private static final long serialVersionUID = 1;

  public final Block block;
  public final long[] ids;

  public IdentifiedRows(Block block, long... ids) {
    this.block = block;
    this.ids = ids;
  }
}
