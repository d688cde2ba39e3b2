package dev.sigmax.route;

import dev.sigmax.Route;
import dev.sigmax.checkpoint.Checkpoint;
import dev.sigmax.matrix.Description;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.options.Centering;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Option;
import dev.sigmax.plan.Plan;
import dev.sigmax.question.Question;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.ReadHint;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Chooses the plan for a question about a source. A run and its explanation both ask it. */
public record Planner(
    Question question, Description matrix, Plan.Partitions partitions, Capacity capacity) {

  public static Planner of(Question question, Reading reading, RowSource source) {
    return new Planner(
        question,
        source.description(),
        reading.partitions(source),
        Capacity.of(reading.spark(), source.partitions()));
  }

  /** That of the run's checkpoint, if it still fits; else its own choice. */
  public Attempt<Forecast> plan(Reading reading) {
    Forecast own = choose(!reading.knows(ReadHint.Topic.NO_TRANSPOSE));
    return Checkpoint.savedPlan(reading, question.key(), matrix.shape().cols(), own.plan())
        .map(saved -> saved.flatMap(some -> adopt(some, own)).orElse(own));
  }

  private Optional<Forecast> adopt(Plan saved, Forecast own) {
    RouteStrategy onRows =
        direct().stream().filter(some -> some.route() == saved.route()).findFirst().orElseThrow();
    RouteStrategy strategy =
        saved.slices() > 0 ? new TransposedRoute(onRows, saved.slices()) : onRows;
    Plan fresh = strategy.plan(question, matrix, partitions, capacity);
    // Version 1 stored no width, and showed single precision only by its sums.
    Plan plan =
        saved.width() > 0
            ? saved
            : new Plan(
                saved.route(),
                partitions,
                saved.slices(),
                fresh.width(),
                saved.singlePrecision() || fresh.singlePrecision());
    String reason = fresh.equals(own.plan()) ? own.reason() : "as in the checkpoint";
    return Optional.of(forecast(strategy, plan, reason))
        .filter(some -> obstacle(strategy).isEmpty());
  }

  /** The route of the options, or else the fastest that fits. It refuses before any allocation. */
  public Forecast choose(boolean mayTranspose) {
    Route asked = question.options().get(NormOptions.ROUTE);
    List<RouteStrategy> all = candidates(mayTranspose);
    List<RouteStrategy> fitting = all.stream().filter(some -> obstacle(some).isEmpty()).toList();
    List<RouteStrategy> allowed =
        fitting.stream().filter(some -> asked == Route.AUTO || some.route() == asked).toList();
    if (!allowed.isEmpty()) {
      RouteStrategy best = best(allowed);
      return forecast(
          best,
          best.plan(question, matrix, partitions, capacity),
          asked == Route.AUTO ? best.merit() : "as asked");
    }
    // Where nothing fits, the stream route is the one to make room for.
    Route route = asked != Route.AUTO ? asked : question.needsGram() ? Route.GRAM : Route.STREAM;
    Optional<Footprint.Obstacle> obstacle =
        all.stream()
            .filter(some -> some.route() == route)
            .min(Comparator.comparingDouble(some -> footprint(some).driverHeap(capacity)))
            .flatMap(this::obstacle);
    throw new Refusal(
        matrix.name(),
        "with %s columns, the %s route %s:"
            .formatted(
                matrix.shape().cols(),
                Option.spelling(route),
                obstacle
                    .map(Footprint.Obstacle::cause)
                    .orElse("doesn't form A'A, which all the values need")),
        "%s.",
        Stream.of(
                obstacle.map(Footprint.Obstacle::remedy),
                question.smaller(),
                fitting.stream()
                    .findFirst()
                    .map(other -> Text.of("use {route %s}", Option.spelling(other.route()))))
            .flatMap(Optional::stream)
            .reduce((first, second) -> Text.of("%s, or %s", first, second))
            .orElseThrow());
  }

  private List<RouteStrategy> direct() {
    return List.of(
        new GramRoute(), new StreamRoute(), new DriverRoute(question.allowsTranspose(matrix)));
  }

  private List<RouteStrategy> candidates(boolean mayTranspose) {
    List<RouteStrategy> all = new ArrayList<>(direct());
    // The correction for centring belongs to the columns.
    if (mayTranspose
        && question.allowsTranspose(matrix)
        && question.options().centering() == Centering.NONE) {
      for (RouteStrategy onRows : List.of(new GramRoute(), new StreamRoute())) {
        TransposedRoute.of(onRows, matrix.shape(), partitions.count(), capacity)
            .ifPresent(all::add);
      }
    }
    all.removeIf(some -> question.needsGram() && !some.formsGram(matrix.shape(), capacity));
    return all;
  }

  private Footprint footprint(RouteStrategy strategy) {
    return strategy
        .footprint(matrix.shape(), partitions.count())
        .plusDriver(question.driverBytes(matrix, strategy.dimension(matrix.shape())));
  }

  private Optional<Footprint.Obstacle> obstacle(RouteStrategy strategy) {
    return footprint(strategy).obstacle(capacity);
  }

  /** The fastest that forms M, and so gives a proof, unless another is faster even at its worst. */
  private RouteStrategy best(List<RouteStrategy> routes) {
    ToDoubleFunction<RouteStrategy> seconds =
        some -> some.seconds(matrix.shape(), partitions.count(), capacity);
    double unproved =
        routes.stream()
            .mapToDouble(
                some -> some.secondsAgainstProof(matrix.shape(), partitions.count(), capacity))
            .min()
            .orElseThrow();
    return routes.stream()
        .filter(
            some ->
                some.formsGram(matrix.shape(), capacity) && seconds.applyAsDouble(some) <= unproved)
        .min(Comparator.comparingDouble(seconds))
        .orElseGet(() -> Collections.min(routes, Comparator.comparingDouble(seconds)));
  }

  private Forecast forecast(RouteStrategy strategy, Plan plan, String reason) {
    int before = matrix.setupPasses() + (question.options().centering() == Centering.NONE ? 0 : 1);
    return new Forecast(
        plan,
        strategy,
        reason,
        footprint(strategy),
        capacity,
        before + strategy.passes(question, matrix, plan));
  }
}
