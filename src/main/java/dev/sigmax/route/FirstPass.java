package dev.sigmax.route;

import dev.sigmax.bounds.GramOperator;
import dev.sigmax.kernel.Iterators;
import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.Shipment;
import dev.sigmax.kernel.Structure;
import dev.sigmax.kernel.Tile;
import dev.sigmax.kernel.TileProducts;
import dev.sigmax.options.Centering;
import dev.sigmax.stats.TileStats;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the pass that caches the tiles brings back: their stats, and the solver's first products.
 *
 * <p>The solver's first vectors depend on whether the entries have one sign, which is not yet
 * known. Each task guesses that from its first tile. A wrong guess only costs the pass that a right
 * one saves.
 */
final class FirstPass implements Serializable {
  private static final long serialVersionUID = 1;

  /** The vectors that a task took. */
  private enum Guess {
    /** It had no tile. */
    EITHER,
    ONE_SIGN,
    MIXED,

    /** Tasks differed, or had no vectors for their guess. */
    NONE
  }

  /** The solver's first vectors for each kind of matrix. Either may be none. */
  static final class Candidates implements Serializable {
    private static final long serialVersionUID = 1;

    private final Shipment oneSign;
    private final Shipment mixed;

    Candidates(double[][] oneSign, double[][] mixed) {
      this.oneSign = new Shipment(oneSign);
      this.mixed = new Shipment(mixed);
    }

    private Guess guess(Tile first) {
      if (oneSign.vectors().length > 0 && Structure.hasOneSign(first)) {
        return Guess.ONE_SIGN;
      }
      return mixed.vectors().length > 0 ? Guess.MIXED : Guess.NONE;
    }

    private double[][] of(Guess guess) {
      return (guess == Guess.ONE_SIGN ? oneSign : mixed).vectors();
    }

    int most() {
      return Math.max(oneSign.vectors().length, mixed.vectors().length);
    }
  }

  final TileStats stats;
  private final Guess guess;
  private final Shipment products;

  private FirstPass(TileStats stats, Guess guess, Shipment products) {
    this.stats = stats;
    this.guess = guess;
    this.products = products;
  }

  static FirstPass of(Iterator<Tile> tiles, int cols, Centering centering, Candidates candidates) {
    if (!tiles.hasNext()) {
      return new FirstPass(TileStats.of(tiles, cols, centering), Guess.EITHER, new Shipment());
    }
    Tile first = tiles.next();
    Guess guess = candidates.guess(first);
    Iterator<Tile> all = Iterators.concat(List.of(first).iterator(), tiles);
    if (guess == Guess.NONE) {
      return new FirstPass(TileStats.of(all, cols, centering), guess, new Shipment());
    }
    TileProducts sum = new TileProducts(Kernels.best(), candidates.of(guess));
    Iterator<Tile> multiplied =
        Iterators.map(
            all,
            tile -> {
              sum.add(tile);
              return tile;
            });
    TileStats stats = TileStats.of(multiplied, cols, centering);
    return new FirstPass(stats, guess, new Shipment(sum.finish()));
  }

  FirstPass merge(FirstPass other) {
    TileStats both = stats.merge(other.stats);
    if (guess == other.guess) {
      return new FirstPass(both, guess, products.add(other.products));
    }
    if (guess == Guess.EITHER || other.guess == Guess.EITHER) {
      FirstPass working = guess == Guess.EITHER ? other : this;
      return new FirstPass(both, working.guess, working.products);
    }
    return new FirstPass(both, Guess.NONE, new Shipment());
  }

  /**
   * The operator, which takes no pass if its first call is for vectors that were multiplied here.
   */
  GramOperator prime(GramOperator operator, Candidates candidates) {
    List<double[]> known = new ArrayList<>();
    List<double[]> results = new ArrayList<>();
    // The tasks took the entries as they are, and not scaled.
    if (products.vectors().length > 0 && stats.matrix.scale() == 0) {
      known.addAll(List.of(candidates.of(guess)));
      results.addAll(List.of(products.vectors()));
    }
    return new Primed(operator, known, results);
  }

  private record Primed(GramOperator operator, List<double[]> known, List<double[]> products)
      implements GramOperator {
    @Override
    public int dimension() {
      return operator.dimension();
    }

    @Override
    public double[][] times(double[]... vectors) {
      double[][] found =
          Stream.of(vectors).flatMap(x -> productOf(x).stream()).toArray(double[][]::new);
      known.clear();
      products.clear();
      return found.length == vectors.length ? found : operator.times(vectors);
    }

    private Optional<double[]> productOf(double[] x) {
      return IntStream.range(0, known.size())
          .filter(k -> Arrays.equals(known.get(k), x))
          .mapToObj(k -> products.get(k).clone())
          .findFirst();
    }
  }
}
