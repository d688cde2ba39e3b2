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

/** The route that a run takes, why, and what it needs. */
public record Plan(
    RouteStrategy strategy,
    String reason,
    RowSource source,
    Capacity capacity,
    Centering centering) {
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
    List<RouteStrategy> all =
        new ArrayList<>(List.of(new GramRoute(), new StreamRoute(), new DriverRoute()));
    // The correction for centring belongs to the columns.
    if (mayTranspose && options.centering() == Centering.NONE) {
      TransposedRoute.of(new GramRoute(), shape, partitions, capacity).ifPresent(all::add);
      TransposedRoute.of(new StreamRoute(), shape, partitions, capacity).ifPresent(all::add);
    }
    List<RouteStrategy> fitting =
        all.stream().filter(r -> r.obstacle(shape, partitions, capacity).isEmpty()).toList();
    List<RouteStrategy> allowed =
        fitting.stream().filter(r -> asked == Route.AUTO || r.route() == asked).toList();
    if (!allowed.isEmpty()) {
      RouteStrategy best = best(allowed, shape, partitions, capacity);
      String reason = asked == Route.AUTO ? best.merit() : "as asked";
      return new Plan(best, reason, source, capacity, options.centering());
    }
    // Where nothing fits, the stream route is the one to make room for.
    Route route = asked == Route.AUTO ? Route.STREAM : asked;
    Footprint.Obstacle obstacle =
        all.stream()
            .filter(r -> r.route() == route)
            .min(
                Comparator.comparingDouble(
                    r -> r.footprint(shape, partitions).driverHeap(capacity)))
            .flatMap(r -> r.obstacle(shape, partitions, capacity))
            .orElseThrow();
    throw new Refusal(
        source.name(),
        "with %s columns, the %s route %s:"
            .formatted(shape.cols(), Option.spelling(route), obstacle.cause()),
        "%s%s.",
        obstacle.remedy(),
        fitting.isEmpty()
            ? ""
            : Text.of(", or use {route %s}", Option.spelling(fitting.get(0).route())));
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
    return strategy.footprint(source.shape(), source.partitions());
  }

  /** A typical number, where it depends on the matrix. */
  public int passes() {
    return source.description().setupPasses()
        + (centering == Centering.NONE ? 0 : 1)
        + strategy.passes();
  }

  /** Rows that are known to be empty don't count. */
  public long estimatedRows() {
    return Math.round(source.shape().rows()) / (source.description().complex() ? 2 : 1);
  }
}
