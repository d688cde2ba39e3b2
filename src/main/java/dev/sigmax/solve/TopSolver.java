package dev.sigmax.solve;

import dev.sigmax.bounds.Problem;
import dev.sigmax.bounds.RitzPairs;
import dev.sigmax.bounds.Trace;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Finds the top values, each between bounds. A search gives Ritz vectors; their products are taken
 * afresh; and a bound on their complement shows that no value was missed, or sends the search on.
 */
public final class TopSolver {
  /** Beyond those that copies of one value may cause. */
  private static final int MOST_SETBACKS = 8;

  private TopSolver() {}

  /** For that many singular values, or as many as the problem has. The basis may take the bytes. */
  public static Spectrum solve(
      Problem problem,
      Trace trace,
      int count,
      int copies,
      Options options,
      double bytes,
      Consumer<Step> observer) {
    int n = problem.operator().dimension();
    int width = problem.remote() ? problem.probe().width() : TopSizes.LOCAL_WIDTH;
    TopSizes sizes = TopSizes.of(count, copies, n, width, bytes);
    if (problem.ceiling() == 0) {
      return Spectrum.ofZero(sizes, n);
    }
    Budget budget = new Budget(problem, options, observer);
    TopSearch search = new TopSearch(problem, sizes, bytes, options, budget);
    if (!search.restore() && budget.iterations > 0) {
      // A record that could not be read to its end has left part of itself behind.
      budget = new Budget(problem, options, observer);
      search = new TopSearch(problem, sizes, bytes, options, budget);
    }
    while (true) {
      TopSearch.Found found = search.find(TopSearch.FULL_PRECISION);
      sizes = search.sizes;
      RitzPairs pairs =
          new RitzPairs(problem, found.vectors(), products(problem, found.vectors(), width));
      Complement complement =
          new Complement(problem, trace, pairs, sizes, options.get(NormOptions.TOLERANCE));
      complement.bound(found.next(), search.setbacks, options, budget);
      boolean suffices = complement.suffices();
      if (suffices
          || !budget.allowsSearch()
          || search.setbacks > MOST_SETBACKS + sizes.enclosed() / width) {
        Spectrum.Effort effort =
            new Spectrum.Effort(
                budget.iterations, search.setbacks, !budget.allowsSearch(), suffices);
        return Spectrum.of(pairs, complement.remainder, sizes, effort);
      }
      search.goOn(found, complement.estimate, complement.steps);
    }
  }

  /** No pass is wider than those of the search, whose memory has been checked. */
  private static double[][] products(Problem problem, double[][] vectors, int width) {
    List<double[]> products = new ArrayList<>();
    for (int first = 0; first < vectors.length; first += width) {
      double[][] some = Arrays.copyOfRange(vectors, first, Math.min(vectors.length, first + width));
      products.addAll(List.of(problem.operator().times(some)));
    }
    return products.toArray(double[][]::new);
  }
}
