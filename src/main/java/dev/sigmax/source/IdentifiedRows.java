package dev.sigmax.source;

import dev.sigmax.kernel.block.Block;
import java.io.Serializable;

/** A block with an id for each row, which is read as unsigned; or with none. */
public final class IdentifiedRows implements Serializable {
  private static final long serialVersionUID = 1;

  public final Block block;
  public final long[] ids;

  /** One for each id, if the input knows its rows by name. */
  public final String[] names;

  public IdentifiedRows(Block block) {
    this(block, new long[0], new String[0]);
  }

  public IdentifiedRows(Block block, long[] ids, String[] names) {
    this.block = block;
    this.ids = ids;
    this.names = names;
  }
}
