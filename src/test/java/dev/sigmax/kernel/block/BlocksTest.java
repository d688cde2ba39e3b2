package dev.sigmax.kernel.block;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.testing.Matrices;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BlocksTest {
  private final Random random = new Random(1);

  @Test
  void aBlockIsDenseOrSparseByItsOwnDensityHoweverItWasBuilt() {
    for (double density : new double[] {0.05, 0.9}) {
      double[][] a = Matrices.random(100, 20, density, random);
      SparseRows rows = new SparseRows(20);
      for (double[] row : a) {
        for (int col = 0; col < row.length; col++) {
          rows.add(col, row[col]);
        }
        rows.endRow();
      }
      for (Block block : List.of(Matrices.block(a), rows.build())) {
        assertThat(block).isInstanceOf(density < 0.25 ? SparseBlock.class : DenseBlock.class);
        assertThat(Matrices.rowsOf(List.of(block))).isDeepEqualTo(a);
      }
    }
  }

  @Test
  void theTransposeMaySpanSeveralBlocks() {
    List<Block> blocks =
        List.of(
            Matrices.block(Matrices.random(30, 10_000, 1.0, random)),
            Matrices.block(Matrices.random(5, 10_000, 0.01, random)));
    List<Block> transposed = Transpose.of(blocks, 10_000);

    assertThat(transposed).hasSizeGreaterThan(1);
    assertThat(Matrices.rowsOf(transposed))
        .isDeepEqualTo(Matrices.transpose(Matrices.rowsOf(blocks)));
  }

  @Test
  void theLargestMagnitudeShowsAnEntryThatIsNotFinite() {
    assertThat(Matrices.block(new double[][] {{1, -7, 3}}).maxAbs()).isEqualTo(7);
    assertThat(Matrices.block(new double[][] {{Double.NaN, 1e308}}).maxAbs()).isNaN();
    assertThat(Matrices.block(new double[][] {{0, 0, 0, 0, -1 / 0.0}}).maxAbs()).isInfinite();
  }
}
