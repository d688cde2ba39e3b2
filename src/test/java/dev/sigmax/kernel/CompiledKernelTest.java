package dev.sigmax.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.DenseBlock;
import dev.sigmax.kernel.block.SparseRows;
import dev.sigmax.kernel.gram.Gram;
import dev.sigmax.kernel.gram.Triangle;
import dev.sigmax.kernel.tile.Magnitudes;
import dev.sigmax.kernel.tile.Tile;
import dev.sigmax.kernel.tile.TileProducts;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Vectors that the compiler leaves on the heap cost a kernel nine tenths of its speed. */
class CompiledKernelTest {
  private static final int COLS = 256;
  private static final int WIDE = 20_000;
  private static final int MOST_ROUNDS = 3000;

  private final Random random = new Random(1);

  private double[][] vectors(int count, int length) {
    return Stream.generate(() -> random.doubles(length).toArray())
        .limit(count)
        .toArray(double[][]::new);
  }

  private Tile sparse(int cols) {
    SparseRows rows = new SparseRows(cols);
    for (int row = 0; row < 2000; row++) {
      random
          .ints(20, 0, cols)
          .sorted()
          .distinct()
          .forEach(col -> rows.add(col, random.nextFloat()));
      rows.endRow();
    }
    return Tile.of(List.of(rows.build()).iterator()).next();
  }

  private Runnable product(Tile tile, int count, int cols) {
    TileProducts sum = new TileProducts(Kernels.best(), vectors(count, cols));
    return () -> sum.add(tile);
  }

  private static long bytesOf(List<Runnable> kernels) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long most = 0;
    for (Runnable kernel : kernels) {
      long before = threads.getCurrentThreadAllocatedBytes();
      kernel.run();
      most = Math.max(most, threads.getCurrentThreadAllocatedBytes() - before);
    }
    return most;
  }

  @Test
  void kernelsOfAllWidthsInOneJvmKeepTheirVectorsInRegisters() {
    assumeTrue(Kernels.best().isVector());
    double[] cells = random.doubles(COLS * COLS).map(x -> (float) x).toArray();
    DenseBlock dense = new DenseBlock(cells, COLS, COLS);
    Triangle triangle = new Triangle(COLS);
    Gram gram = new Gram(Kernels.best(), triangle);
    Gram single = Gram.inSinglePrecision(Kernels.best(), triangle);
    double[][] basis = new double[8][8000];
    Magnitudes magnitudes = new Magnitudes(COLS);
    List<Runnable> kernels =
        List.of(
            product(sparse(WIDE), 2, WIDE),
            product(sparse(WIDE), 4, WIDE),
            product(sparse(WIDE), 8, WIDE),
            product(sparse(COLS), 4, COLS),
            product(
                Tile.of(List.<Block>of(new DenseBlock(cells.clone(), COLS, COLS)).iterator())
                    .next(),
                2,
                COLS),
            () -> gram.add(dense),
            () -> single.add(dense),
            () -> Basis.projectOut(basis, basis),
            () -> triangle.times(Kernels.best(), new double[COLS]),
            () -> magnitudes.add(Kernels.best(), dense),
            () -> Kernels.best().survey(cells));
    long allowed = 100_000;
    long least = Long.MAX_VALUE;
    for (int round = 0; round < MOST_ROUNDS && least > allowed; round++) {
      least = Math.min(least, bytesOf(kernels));
    }
    assertThat(least).isLessThanOrEqualTo(allowed);
  }
}
