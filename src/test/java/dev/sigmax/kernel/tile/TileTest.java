package dev.sigmax.kernel.tile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.Kernel;
import dev.sigmax.kernel.Twins;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.SparseRows;
import dev.sigmax.testing.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.spark.util.SizeEstimator;

class TileTest {
  /** Numbers that are all equal, or fit a byte, a float or only a double. Their sums are exact. */
  private static DoubleSupplier numbers(int kind, Random random) {
    return switch (kind) {
      case 0 -> () -> 3;
      case 1 -> () -> random.nextInt(-128, 128);
      case 2 -> () -> random.nextInt(-300, 300) / 4.0;
      default -> () -> random.nextInt(200) == 0 ? 0x1p24 + 1 : 1;
    };
  }

  private static Block block(
      int rows, int cols, int entriesInRow, DoubleSupplier numbers, Random random) {
    SparseRows block = new SparseRows(cols);
    for (int row = 0; row < rows; row++) {
      random
          .ints(entriesInRow, 0, cols)
          .distinct()
          .sorted()
          .forEach(col -> block.add(col, numbers.getAsDouble()));
      block.endRow();
    }
    return block.build();
  }

  private static List<List<Number>> entries(List<Block> blocks) {
    List<List<Number>> entries = new ArrayList<>();
    int rows = 0;
    for (Block block : blocks) {
      int first = rows;
      block.forEachNonzero((row, col, value) -> entries.add(List.of(first + row, col, value)));
      rows += block.rows();
    }
    entries.add(List.of(rows));
    return entries;
  }

  private static void assertTilesHold(List<Block> blocks, int width, Random random) {
    int cols = blocks.get(0).cols();
    double[][] vectors = new double[width][];
    Arrays.setAll(vectors, k -> random.ints(cols, -1, 2).asDoubleStream().toArray());
    List<Tile> tiles = Iterators.toList(Tile.of(blocks.iterator()));

    assertThat(entries(tiles.stream().map(Tile::toBlock).toList()).equals(entries(blocks)))
        .isTrue();
    for (Kernel kernel : Twins.BOTH) {
      assertThat(magnitudes(kernel, tiles, cols)).isEqualTo(textbookMagnitudes(blocks, cols));
      TileProducts products = new TileProducts(kernel, vectors);
      tiles.forEach(products::add);
      double[][] sums = products.finish();
      for (int k = 0; k < width; k++) {
        double[] expected = textbookProduct(blocks, vectors[k]);
        assertThat(Arrays.mismatch(sums[k], expected)).isEqualTo(-1);
      }
    }
  }

  private static List<Double> magnitudes(Kernel kernel, List<Tile> tiles, int cols) {
    Magnitudes sums = new Magnitudes(cols);
    tiles.forEach(tile -> sums.add(kernel, tile));
    return List.of(
        sums.frobeniusSquared(),
        sums.oneNorm(),
        sums.infinityNorm(),
        tiles.stream().mapToDouble(Tile::maxAbs).max().orElseThrow(),
        tiles.stream().mapToDouble(Tile::nonzeros).sum());
  }

  private static List<Double> textbookMagnitudes(List<Block> blocks, int cols) {
    double[] columnSums = new double[cols];
    double largestRowSum = 0;
    for (Block block : blocks) {
      double[] rowSums = new double[block.rows()];
      block.forEachNonzero((row, col, value) -> rowSums[row] += Math.abs(value));
      block.forEachNonzero((row, col, value) -> columnSums[col] += Math.abs(value));
      largestRowSum = Math.max(largestRowSum, Vectors.maxAbs(rowSums));
    }
    double[] values =
        entries(blocks).stream()
            .filter(entry -> entry.size() == 3)
            .mapToDouble(entry -> entry.get(2).doubleValue())
            .toArray();
    return List.of(
        Vectors.dot(values, values),
        Vectors.maxAbs(columnSums),
        largestRowSum,
        Vectors.maxAbs(values),
        (double) values.length);
  }

  private static double[] textbookProduct(List<Block> blocks, double[] x) {
    double[] sum = new double[x.length];
    for (Block block : blocks) {
      double[] ax = new double[block.rows()];
      block.forEachNonzero((row, col, value) -> ax[row] += value * x[col]);
      block.forEachNonzero((row, col, value) -> sum[col] += value * ax[row]);
    }
    return sum;
  }

  @Property(tries = 60, seed = "1")
  void denseAndSparseRowsKeepEveryBitAndGiveTheTextbookSums(
      @ForAll @IntRange(min = 1, max = 9) int width,
      @ForAll @IntRange(max = 3) int kind,
      @ForAll long seed) {
    Random random = new Random(seed);
    int cols = random.nextInt(1, 50);
    int most = kind == 3 ? 40 : 400;
    List<Block> blocks = new ArrayList<>();
    for (int k = 0; k < 4; k++) {
      int entriesInRow = random.nextBoolean() ? 3 * cols : random.nextInt(3);
      blocks.add(block(random.nextInt(1, most), cols, entriesInRow, numbers(kind, random), random));
    }
    assertTilesHold(blocks, width, random);
  }

  @Example
  void soDoLongRowsAndBandsOfManyRows() {
    Random random = new Random(1);
    int cols = 1 << 14;
    for (int width : new int[] {1, 2, 4, 8, 13, 25}) {
      for (int wide : new int[] {cols + width / 2, 16 * cols + width}) {
        List<Block> blocks =
            List.of(
                block(CooTile.MOST_ROWS + 5, wide, 1, numbers(width % 3, random), random),
                block(9, wide, 3000, numbers(width % 4, random), random));
        assertTilesHold(blocks, width, random);
      }
    }
  }

  /** One column of ones, whose sum is exact, in more entries than a group has. */
  @Example
  void theChainOfAColumnEndsWithItsGroup() {
    SparseRows rows = new SparseRows(5);
    for (int row = 0; row < 1 << 18; row++) {
      rows.add(0, 1);
      rows.endRow();
    }
    List<Tile> tiles = Collections.nCopies(150, Tile.sharing(List.of(rows.build())).get(0));

    assertThat(TileProducts.of(tiles.iterator(), Vectors.ones(5))[0])
        .containsExactly(150 << 18, 0, 0, 0, 0);
    assertThat(Structure.of(tiles).columnChain()).isEqualTo((1 << 24) + 2 * 3);
  }

  @Example
  void narrowNumbersTakeLittleRoom() {
    Random random = new Random(1);
    int[] bytes = {0, 1, 4, 8};
    for (int kind = 0; kind < bytes.length; kind++) {
      double[][] a = new double[100][100];
      DoubleSupplier numbers = numbers(kind, random);
      Arrays.stream(a).forEach(row -> Arrays.setAll(row, j -> numbers.getAsDouble()));
      Tile tile = Tile.of(List.of(Matrices.block(a)).iterator()).next();

      assertThat(SizeEstimator.estimate(tile) / 10_000).isEqualTo(bytes[kind]);
    }
  }
}
