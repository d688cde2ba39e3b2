package dev.sigmax.route;

import dev.sigmax.Route;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.options.Centering;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Option;
import dev.sigmax.options.Options;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.source.RowSource;
import dev.sigmax.stats.Shape;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** The route that a run takes, why, and what it needs. */
public record Plan(
    RouteStrategy strategy, String reason, RowSource source, Capacity capacity, Options options) {
  /** On the columns, however many they are. */
  public static Plan choose(Options options, RowSource source, Capacity capacity) {
    return choose(options, source, capacity, /* mayTranspose= */ false);
  }

  /** The route of the options, or else the fastest that fits. It refuses before any allocation. */
  public static Plan choose(
      Options options, RowSource source, Capacity capacity, boolean mayTranspose) {
    Route asked = options.get(NormOptions.ROUTE);
    Shape shape = source.shape();
    int partitions = source.partitions();
    List<RouteStrategy> all = candidates(options, source, capacity, mayTranspose);
    Function<RouteStrategy, Footprint> needs = r -> footprint(r, source, options);
    List<RouteStrategy> fitting =
        all.stream().filter(r -> needs.apply(r).obstacle(capacity).isEmpty()).toList();
    List<RouteStrategy> allowed =
        fitting.stream().filter(r -> asked == Route.AUTO || r.route() == asked).toList();
    if (!allowed.isEmpty()) {
      RouteStrategy best = best(allowed, shape, partitions, capacity);
      String reason = asked == Route.AUTO ? best.merit() : "as asked";
      return new Plan(best, reason, source, capacity, options);
    }
    // Where nothing fits, the stream route is the one to make room for.
    Route route =
        asked != Route.AUTO
            ? asked
            : options.get(NormOptions.EVERY_VALUE) ? Route.GRAM : Route.STREAM;
    Footprint.Obstacle obstacle =
        all.stream()
            .filter(r -> r.route() == route)
            .map(needs)
            .min(Comparator.comparingDouble(footprint -> footprint.driverHeap(capacity)))
            .flatMap(footprint -> footprint.obstacle(capacity))
            .orElse(
                new Footprint.Obstacle(
                    "doesn't form A'A, which all the values need", Text.plain("")));
    Text remedy = obstacle.remedy();
    if (options.get(NormOptions.SVD)) {
      remedy =
          Text.of(
              "%s%sask for fewer values with {k}",
              remedy, remedy.equals(Text.plain("")) ? "" : ", or ");
    }
    throw new Refusal(
        source.name(),
        "with %s columns, the %s route %s:"
            .formatted(shape.cols(), Option.spelling(route), obstacle.cause()),
        "%s%s.",
        remedy,
        fitting.isEmpty()
            ? ""
            : Text.of(", or use {route %s}", Option.spelling(fitting.get(0).route())));
  }

  private static List<RouteStrategy> candidates(
      Options options, RowSource source, Capacity capacity, boolean mayTranspose) {
    // A complex matrix's vectors come in pairs, which only its columns keep side by side.
    boolean paired = options.get(NormOptions.SVD) && source.description().complex();
    List<RouteStrategy> all =
        new ArrayList<>(List.of(new GramRoute(), new StreamRoute(), new DriverRoute(!paired)));
    // The correction for centring belongs to the columns.
    if (mayTranspose && !paired && options.centering() == Centering.NONE) {
      for (RouteStrategy onRows : List.of(new GramRoute(), new StreamRoute())) {
        TransposedRoute.of(onRows, source.shape(), source.partitions(), capacity)
            .ifPresent(all::add);
      }
    }
    all.removeIf(
        r -> options.get(NormOptions.EVERY_VALUE) && !r.formsGram(source.shape(), capacity));
    return all;
  }

  private static Footprint footprint(RouteStrategy strategy, RowSource source, Options options) {
    return strategy
        .footprint(source.shape(), source.partitions())
        .plusDriver(source.description().solverBytes(options, strategy.dimension(source.shape())));
  }

  /**
   * The fastest. But Cholesky's proof is only given up for a route that would be faster even if its
   * probe were a single vector on the columns.
   */
  private static RouteStrategy best(
      List<RouteStrategy> routes, Shape shape, int partitions, Capacity capacity) {
    Comparator<RouteStrategy> speed =
        Comparator.comparingDouble(r -> r.seconds(shape, partitions, capacity));
    double unproved =
        routes.stream()
            .mapToDouble(r -> r.secondsAgainstProof(shape, partitions, capacity))
            .min()
            .orElseThrow();
    return routes.stream()
        .filter(r -> r.formsGram(shape, capacity))
        .filter(r -> r.seconds(shape, partitions, capacity) <= unproved)
        .min(speed)
        .orElseGet(() -> Collections.min(routes, speed));
  }

  public Footprint footprint() {
    return footprint(strategy, source, options);
  }

  /** A typical number, where it depends on the matrix. */
  public int passes() {
    return source.description().setupPasses()
        + (options.centering() == Centering.NONE ? 0 : 1)
        + strategy.passes()
        + (strategy instanceof GramRoute
                && GramRoute.triesSinglePrecision(source.description(), options)
            ? 1
            : 0);
  }

  /** Rows that are known to be empty don't count. */
  public long estimatedRows() {
    return Math.round(source.shape().rows()) / (source.description().complex() ? 2 : 1);
  }
}
