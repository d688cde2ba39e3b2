package dev.sigmax.io.scan;

import dev.sigmax.kernel.block.Block;
import dev.sigmax.source.IdentifiedRows;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** A reader of blocks that can also give the cells of some columns as they are. */
public interface CopyingReader extends SplitReader<Block> {
  /** From now on it adds each row's cells to the list. */
  void copyInto(List<@Nullable Object[]> cells);

  default SplitReader<IdentifiedRows> withCells() {
    List<@Nullable Object[]> cells = new ArrayList<>();
    copyInto(cells);
    return new SplitReader<>() {
      @Override
      public @Nullable IdentifiedRows next() throws IOException {
        cells.clear();
        Block block = CopyingReader.this.next();
        return block == null ? null : new IdentifiedRows(block, cells);
      }

      @Override
      public void close() throws IOException {
        CopyingReader.this.close();
      }
    };
  }

  /** Opens a split. */
  @FunctionalInterface
  interface Opener<L extends Layout> extends Serializable {
    CopyingReader open(Split<L> split, Configuration hadoop, SplitReport report) throws IOException;
  }
}
