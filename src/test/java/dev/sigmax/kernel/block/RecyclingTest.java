package dev.sigmax.kernel.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecyclingTest {
  private static final int COLS = 3;

  /** A full block whose rows have ones from that column on. */
  private static Block onesFrom(int firstCol) {
    DenseRows rows = new DenseRows(COLS, true);
    while (!rows.isFull()) {
      for (int col = firstCol; col < COLS; col++) {
        rows.add(col, 1);
      }
      rows.endRow();
    }
    return rows.build();
  }

  @Test
  void aBlockInAUsedArrayHasNothingOfTheOneBefore() {
    List<double[]> arrays = new ArrayList<>();
    List<Long> entriesInARow = new ArrayList<>();

    Recycling.consume(
        IntStream.range(0, COLS).mapToObj(RecyclingTest::onesFrom).iterator(),
        block -> {
          arrays.add(((DenseBlock) block).values);
          entriesInARow.add(block.nonzeros() / block.rows());
        });

    assertThat(entriesInARow).containsExactly(3L, 2L, 1L);
    assertThat(arrays.get(2)).isSameAs(arrays.get(0));
  }

  @Test
  void aPassThatFailsLeavesNoArrayBehind() {
    DenseBlock block = (DenseBlock) onesFrom(0);
    Iterator<Block> failing = Arrays.<Block>asList(block, null).iterator();

    assertThatThrownBy(() -> Recycling.consume(failing, Block::rows))
        .isInstanceOf(NullPointerException.class);

    assertThat(Recycling.array(block.values.length)).isNotSameAs(block.values);
  }
}
