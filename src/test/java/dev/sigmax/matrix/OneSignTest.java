package dev.sigmax.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.NormResult;
import dev.sigmax.Route;
import dev.sigmax.SpectralNorm;
import dev.sigmax.bounds.Bracket;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.tile.Tile;
import dev.sigmax.kernel.tile.TileProducts;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.operator.Rounding;
import dev.sigmax.operator.Trace;
import dev.sigmax.options.Centering;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.plan.Costs;
import dev.sigmax.solve.NormSolver;
import dev.sigmax.solve.Workspace;
import dev.sigmax.stats.MatrixStats;
import dev.sigmax.testing.ExactNorm;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The proof for a matrix whose entries all have one sign. */
class OneSignTest {
  /** With a loose ceiling, so that the probe has to do the work. */
  private static Bracket solve(double[][] a, double tolerance, int iterations, boolean remote) {
    List<Block> blocks = List.of(Matrices.block(a));
    MatrixStats stats = MatrixStats.of(blocks.iterator(), a[0].length, Centering.NONE);
    double ceiling = 4 * stats.ceiling();
    GramOperator operator =
        new GramOperator(
            a[0].length,
            vectors -> TileProducts.of(Tile.sharing(blocks).iterator(), vectors),
            Rounding.ofStreaming(stats.chain(), stats.ceiling()),
            ceiling,
            Trace.UNKNOWN,
            Costs.product(stats.shape()),
            remote,
            Optional.of(Rounding.ofOneSign(stats.chain())),
            Optional.empty(),
            Optional.empty());

    Options options =
        Options.DEFAULTS
            .with(NormOptions.TOLERANCE, tolerance)
            .with(NormOptions.MAX_ITERATIONS, iterations);
    return NormSolver.solve(operator, options, Workspace.local(), Optional.empty(), step -> {})
        .bracket();
  }

  @Property(tries = 1500, seed = "1")
  void itHoldsInExactArithmeticAtAnyStep(
      @ForAll @IntRange(max = 10) int iterations, @ForAll boolean remote, @ForAll long seed) {
    // Many zeros make most of these reducible, and nearly equal entries make close values.
    Random random = new Random(seed);
    double[][] a = new double[random.nextInt(1, 7)][random.nextInt(1, 6)];
    double density = random.nextDouble(0.15, 1);
    double spread = Math.pow(10, -random.nextInt(17));
    double sign = random.nextBoolean() ? 1 : -1;
    for (double[] row : a) {
      double size = sign * (random.nextInt(4) == 0 ? Math.pow(10, -random.nextInt(20)) : 1);
      Arrays.setAll(
          row, j -> random.nextDouble() < density ? size * (1 + spread * random.nextDouble()) : 0);
    }

    Bracket bracket = solve(a, random.nextBoolean() ? 1e-9 : 1e-18, iterations, remote);

    ExactNorm exact = new ExactNorm(a, false, false);
    assertThat(bracket.proved()).isTrue();
    assertThat(exact.isAtLeast(bracket.lower())).isTrue();
    assertThat(exact.isAtMost(bracket.upper())).isTrue();
    assertThat(iterations < 8 || bracket.within(1e-9)).isTrue();
  }

  @Property(tries = 8, seed = "2")
  void andWhereEveryRoundingGoesTheSameWay(@ForAll long seed) {
    // After a large first row, each of the others is lost, or rounded up, in every sum.
    double[][] a = new double[20_000][];
    Arrays.fill(
        a, new double[] {Math.sqrt(Math.ulp(1.0) * new Random(seed).nextDouble(0.3, 0.7)), 0});
    a[0] = new double[] {1, 0};
    a[1] = new double[] {0, 0.9};

    Bracket bracket = solve(a, 1e-18, 10, true);

    assertThat(bracket.proved() && bracket.within(1e-10)).isTrue();
    assertThat(new ExactNorm(a, false, false).isAtMost(bracket.upper())).isTrue();
  }

  /** Paths of 40 nodes have norms just below 2, and a star with four edges of weight 1 has 2. */
  private static String pathsAndOneStar(double weight) {
    StringBuilder entries = new StringBuilder();
    for (int node = 1; node < 5000; node++) {
      entries.append(node + 1).append(' ').append(node).append(node % 40 == 0 ? " 0\n" : " 1\n");
    }
    for (int leaf = 5002; leaf <= 5005; leaf++) {
      entries.append(leaf).append(" 5001 ").append(weight).append('\n');
    }
    return MatrixFiles.text(
        "graph.mtx", "%%MatrixMarket matrix coordinate real symmetric\n5005 5005 5003\n" + entries);
  }

  @Example
  void aTopValueInATinyComponentIsFoundAndProved() {
    for (Route route : List.of(Route.STREAM, Route.DRIVER)) {
      NormResult result =
          SpectralNorm.ofFiles(LocalSpark.get(), pathsAndOneStar(1)).route(route).estimate();

      assertThat(result.converged() && result.proved()).isTrue();
      assertThat(2.0).isBetween(result.lower(), result.upper());
    }
  }

  @Example
  void entriesOfBothSignsOrCentringTakeTheProofAway() {
    for (Route route : List.of(Route.STREAM, Route.DRIVER)) {
      NormResult mixed =
          SpectralNorm.ofFiles(LocalSpark.get(), pathsAndOneStar(-1)).route(route).estimate();
      NormResult centred =
          SpectralNorm.ofFiles(LocalSpark.get(), pathsAndOneStar(1))
              .route(route)
              .center(true)
              .estimate();

      assertThat(2.0).isBetween(mixed.lower(), mixed.upper());
      assertThat(mixed.proved()).isFalse();
      assertThat(centred.converged()).isTrue();
      assertThat(centred.proved()).isFalse();
    }
  }
}
