package dev.sigmax.route;

import dev.sigmax.Route;
import dev.sigmax.matrix.Description;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.options.Centering;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Option;
import dev.sigmax.plan.Plan;
import dev.sigmax.plan.Tasks;
import dev.sigmax.question.Question;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Chooses the plan for a question about a matrix, from its description and the settings. */
public final class Planner {
  private static final Map<Route, Function<Planner, Candidate>> ROUTES =
      Map.of(
          Route.GRAM, GramRoute::of, Route.STREAM, StreamRoute::of, Route.DRIVER, DriverRoute::of);

  private final Question question;
  private final Description matrix;
  private final Plan.Partitions partitions;
  private final Capacity capacity;

  /** The tasks, given the most bytes that each should take. */
  private final DoubleFunction<Tasks> sharing;

  /** Whether its partitions lie in the caller's cache on several executors. */
  final boolean scattered;

  final Optional<Census> census;

  private Planner(
      Question question,
      Description matrix,
      Plan.Partitions partitions,
      Capacity capacity,
      DoubleFunction<Tasks> sharing,
      boolean scattered,
      Optional<Census> census) {
    this.question = question;
    this.matrix = matrix;
    this.partitions = partitions;
    this.capacity = capacity;
    this.sharing = sharing;
    this.scattered = scattered;
    this.census = census;
  }

  Planner(
      Question question,
      Description matrix,
      Plan.Partitions partitions,
      Capacity capacity,
      boolean scattered) {
    this(
        question,
        matrix,
        partitions,
        capacity,
        bytes -> capacity.tasks(partitions.count(), matrix.shape(), bytes),
        scattered,
        Optional.empty());
  }

  public static Planner of(Question question, Reading reading, RowSource source) {
    Capacity capacity = Capacity.of(reading.spark(), source.partitions());
    return new Planner(
        question,
        source.description(),
        reading.partitions(source),
        capacity,
        !capacity.local() && reading.has(Reading.Trait.CACHED));
  }

  Planner after(Census taken, Description found) {
    return new Planner(
        question,
        found,
        partitions,
        capacity,
        bytes -> capacity.tasks(taken.runs(), found.shape(), bytes),
        false,
        Optional.of(taken));
  }

  /** For a matrix that is made of this one, with a task for each of its partitions. */
  Planner on(Description other, int count) {
    return new Planner(
        question,
        other,
        new Plan.Partitions(count, false, 0),
        capacity,
        bytes -> Tasks.oneForEach(count),
        false,
        Optional.empty());
  }

  Question question() {
    return question;
  }

  Description matrix() {
    return matrix;
  }

  Plan.Partitions partitions() {
    return partitions;
  }

  Capacity capacity() {
    return capacity;
  }

  Tasks tasks(double mostBytes) {
    return sharing.apply(mostBytes);
  }

  private Candidate candidate(Route route, int slices) {
    Function<Planner, Candidate> onRows =
        route == Route.GRAM && question.isSquare()
            ? DriverRoute::forming
            : Objects.requireNonNull(ROUTES.get(route));
    return slices > 0 ? new TransposedRoute(onRows, slices).of(this) : onRows.apply(this);
  }

  /**
   * The saved plan, if it fits; else the route of the options, or the fastest that fits. It refuses
   * before any allocation.
   */
  public Forecast choose(boolean mayTranspose, Optional<Plan> saved) {
    Candidate best = best(mayTranspose).orElseThrow(() -> refusal(mayTranspose));
    Forecast own = forecast(best, best.plan(), asked() == Route.AUTO ? best.merit() : "as asked");
    return saved
        .filter(some -> some.keptCols() == own.plan().keptCols())
        .flatMap(some -> adopt(some, own))
        .orElse(own);
  }

  private Optional<Forecast> adopt(Plan saved, Forecast own) {
    Candidate route = candidate(saved.route(), saved.slices());
    Plan fresh = route.plan();
    // Version 1 stored no width, and showed single precision only by its sums.
    Plan plan =
        saved.width() > 0
            ? saved
            : saved.with(fresh.width(), saved.singlePrecision() || fresh.singlePrecision());
    String reason = fresh.equals(own.route().plan()) ? own.reason() : "as in the checkpoint";
    return Optional.of(forecast(route, plan, reason)).filter(some -> fits(route));
  }

  private Route asked() {
    return question.options().get(NormOptions.ROUTE);
  }

  /** Of those that fit, and that the options allow. */
  Optional<Candidate> best(boolean mayTranspose) {
    List<Candidate> allowed =
        candidates(mayTranspose).stream()
            .filter(this::fits)
            .filter(some -> asked() == Route.AUTO || some.plan().route() == asked())
            .toList();
    return allowed.isEmpty() ? Optional.empty() : Optional.of(best(allowed));
  }

  private Refusal refusal(boolean mayTranspose) {
    Route asked = asked();
    List<Candidate> all = candidates(mayTranspose);

    // Where nothing fits, the stream route is the one to make room for.
    Route route = asked != Route.AUTO ? asked : question.needsGram() ? Route.GRAM : Route.STREAM;
    Optional<Footprint.Obstacle> obstacle =
        all.stream()
            .filter(some -> some.plan().route() == route)
            .map(this::footprint)
            .min(Comparator.comparingDouble(Footprint::driverHeap))
            .flatMap(Footprint::obstacle);
    return new Refusal(
        matrix.name(),
        "with %s columns%s, the %s route %s:"
            .formatted(
                matrix.shape().cols(),
                matrix.kept().isPresent() ? " in use" : "",
                Option.spelling(route),
                obstacle
                    .map(Footprint.Obstacle::cause)
                    .orElse("doesn't form A'A, which all the values need")),
        "%s.",
        Stream.of(
                obstacle.map(Footprint.Obstacle::remedy),
                question.smaller(),
                all.stream()
                    .filter(this::fits)
                    .findFirst()
                    .map(other -> Text.of("use {route %s}", Option.spelling(other.plan().route()))))
            .flatMap(Optional::stream)
            .reduce((first, second) -> Text.of("%s, or %s", first, second))
            .orElseThrow());
  }

  private List<Candidate> candidates(boolean mayTranspose) {
    // The correction for centring belongs to the columns.
    boolean wide =
        mayTranspose
            && 2 * matrix.shape().rows() <= matrix.shape().cols()
            && question.allowsTranspose(matrix)
            && question.options().centering() == Centering.NONE;
    return Stream.concat(
            Stream.of(Route.GRAM, Route.STREAM, Route.DRIVER).map(route -> candidate(route, 0)),
            Stream.of(Route.GRAM, Route.STREAM)
                .filter(route -> wide)
                .map(route -> candidate(route, TransposedRoute.slices(this))))
        .filter(some -> some.formsGram() || !question.needsGram())
        .toList();
  }

  private Footprint footprint(Candidate route) {
    return route.footprint().plusDriver(question.driverBytes(matrix, route.dimension(), 0));
  }

  private boolean fits(Candidate route) {
    return footprint(route).obstacle().isEmpty();
  }

  /** The fastest that forms M, and so gives a proof, unless another is faster even at its worst. */
  private static Candidate best(List<Candidate> routes) {
    Comparator<Candidate> byTime = Comparator.comparingDouble(Candidate::seconds);
    double unproved =
        routes.stream().mapToDouble(Candidate::secondsAgainstProof).min().orElseThrow();
    return routes.stream()
        .filter(some -> some.formsGram() && some.seconds() <= unproved)
        .min(byTime)
        .orElseGet(() -> Collections.min(routes, byTime));
  }

  private Forecast forecast(Candidate route, Plan plan, String reason) {
    int means =
        question.options().centering() == Centering.NONE || plan.route() == Route.GRAM ? 0 : 1;
    int transposing = plan.slices() > 0 ? 2 : 0;
    int own =
        plan.route() == Route.STREAM
            ? question.passes(matrix, route.dimension(), plan.width())
            : plan.singlePrecision() ? 2 : 1;
    return new Forecast(
        plan.keeping(census.isPresent() ? matrix.shape().cols() : 0),
        route,
        reason,
        footprint(route),
        matrix.setupPasses() + means + transposing + own);
  }
}
