package dev.sigmax.source;

import dev.sigmax.kernel.block.Block;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A block with what its input says of each row: an id, which is read as unsigned, or cells to copy,
 * or nothing.
 */
public final class IdentifiedRows implements Serializable {
  private static final long serialVersionUID = 1;

  public final Block block;
  public final long[] ids;

  /** One for each id, if the input knows its rows by name. */
  public final String[] names;

  /** For each row, those of the {@link CopiedColumn}s. */
  public final @Nullable Object[][] cells;

  public IdentifiedRows(Block block, List<@Nullable Object[]> cells) {
    this.block = block;
    this.ids = new long[0];
    this.names = new String[0];
    this.cells = cells.toArray(new Object[0][]);
  }

  public IdentifiedRows(Block block, long[] ids, String[] names) {
    this.block = block;
    this.ids = ids;
    this.names = names;
    this.cells = new Object[0][];
  }
}
