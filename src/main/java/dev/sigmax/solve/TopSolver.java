package dev.sigmax.solve;

import dev.sigmax.bounds.RitzPairs;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.options.Options;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the top values, each between bounds. A search gives Ritz vectors; their products are taken
 * afresh; and a bound on their complement shows that no value was missed, or sends the search on.
 */
public final class TopSolver implements Fields.State {
  /** Beyond those that copies of one value may cause. */
  private static final int MOST_SETBACKS = 8;

  private final GramOperator operator;
  private final Options options;
  private final StateStore store;
  private final int widest;
  private final Budget budget;
  private final TopSearch search;

  /** Of the search's Ritz vectors, as far as they have been taken. */
  private List<double[]> products = new ArrayList<>();

  private @Nullable Complement complement;

  private TopSolver(
      GramOperator operator,
      TopSizes sizes,
      Options options,
      Workspace workspace,
      List<double[]> start,
      Consumer<Step> observer) {
    this.operator = operator;
    this.options = options;
    this.store = workspace.store();
    this.widest = Math.max(sizes.width(), workspace.widest());
    this.budget = new Budget(operator, options, false, observer);
    this.search = new TopSearch(operator, sizes, workspace.bytes(), options, budget, start);
  }

  /**
   * For that many singular values, or as many as the operator has. With a share, that is only where
   * it starts.
   */
  public static Spectrum solve(
      GramOperator operator,
      int count,
      Optional<Share> share,
      int copies,
      Options options,
      Workspace workspace,
      Consumer<Step> observer) {
    return solve(
        operator, count, copies, search -> search.share = share, options, workspace, observer);
  }

  /** For that many eigenvalues. The brackets are still those of the roots of the operator's own. */
  public static Spectrum solve(
      GramOperator operator,
      int count,
      Offset offset,
      Options options,
      Workspace workspace,
      Consumer<Step> observer) {
    return solve(operator, count, 1, search -> search.take(offset), options, workspace, observer);
  }

  private static Spectrum solve(
      GramOperator operator,
      int count,
      int copies,
      Consumer<TopSearch> aiming,
      Options options,
      Workspace workspace,
      Consumer<Step> observer) {
    int n = operator.dimension();
    TopSizes sizes =
        TopSizes.of(
            count,
            copies,
            n,
            operator.isRemote() ? workspace.width() : TopSizes.LOCAL_WIDTH,
            workspace.bytes());
    if (operator.ceiling() == 0) {
      return Spectrum.ofZero(sizes, n);
    }
    Function<List<double[]>, TopSolver> starting =
        start -> {
          TopSolver solver = new TopSolver(operator, sizes, options, workspace, start, observer);
          aiming.accept(solver.search);
          return solver;
        };
    return workspace
        .store()
        .restore(
            new Budget(operator, options, false, observer).searchLimit() - 1,
            () -> starting.apply(List.of()))
        .orElseGet(() -> starting.apply(workspace.store().olderStart(sizes.enclosed())))
        .run();
  }

  private Spectrum run() {
    while (true) {
      search.find(TopSearch.FULL_PRECISION, this::save);
      double[][] vectors = search.ritzVectors();

      while (complement == null && products.size() < vectors.length) {
        int end = Math.min(vectors.length, products.size() + widest);
        products.addAll(List.of(operator.times(Arrays.copyOfRange(vectors, products.size(), end))));
        save();
      }
      Complement rest = complement == null ? complement() : complement;
      complement = rest;
      while (rest.advance(budget)) {
        search.count(Step.Kind.PROBE, this::save);
      }
      Spectrum spectrum = rest.conclude(budget, search.setbacks);
      if (spectrum.effort().atFloor()
          || !budget.allowsSearch()
          || search.setbacks > MOST_SETBACKS + search.sizes.enclosed() / search.sizes.width()) {
        return spectrum;
      }
      search.goOn(rest.estimate(), rest.steps);
      products.clear();
      complement = null;
    }
  }

  private Complement complement() {
    double[][] own =
        products.stream()
            .map(product -> store.isSaving() ? product.clone() : product)
            .toArray(double[][]::new);
    return new Complement(
        operator,
        new RitzPairs(operator, search.ritzVectors(), own),
        search.sizes,
        search.next(),
        search.setbacks,
        search.origin,
        options);
  }

  /** What follows the search's limit is no part of a run with a higher one. */
  private void save() {
    if (budget.allowsSearch()) {
      store.save(budget.iterations, this);
    }
  }

  @Override
  public void serialize(Fields fields) throws IOException {
    budget.serialize(fields);
    search.serialize(fields.within("search"));
    products = fields.vectors("products", products);
    if (fields.of("has_complement", complement != null)) {
      complement = complement == null ? complement() : complement;
      complement.serialize(fields.within("complement"));
    }
  }
}
