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
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Chooses the plan for a question about a source. A run and its explanation both ask it. */
public record Planner(
    Question question, Description matrix, Plan.Partitions partitions, Capacity capacity) {

  private static final Map<Route, Function<Planner, Candidate>> ROUTES =
      Map.of(
          Route.GRAM, GramRoute::of, Route.STREAM, StreamRoute::of, Route.DRIVER, DriverRoute::of);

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

  private Candidate candidate(Route route, int slices) {
    Function<Planner, Candidate> onRows = Objects.requireNonNull(ROUTES.get(route));
    return slices > 0 ? new TransposedRoute(onRows, slices).of(this) : onRows.apply(this);
  }

  private Optional<Forecast> adopt(Plan saved, Forecast own) {
    Candidate route = candidate(saved.route(), saved.slices());
    Plan fresh = route.plan();
    // Version 1 stored no width, and showed single precision only by its sums.
    boolean single = saved.singlePrecision() || fresh.singlePrecision();
    Plan plan =
        saved.width() > 0
            ? saved
            : new Plan(saved.route(), partitions, saved.slices(), fresh.width(), single);
    String reason = fresh.equals(own.plan()) ? own.reason() : "as in the checkpoint";
    return Optional.of(forecast(route, plan, reason)).filter(some -> fits(route));
  }

  /** The route of the options, or else the fastest that fits. It refuses before any allocation. */
  public Forecast choose(boolean mayTranspose) {
    Route asked = question.options().get(NormOptions.ROUTE);
    List<Candidate> all = candidates(mayTranspose);
    List<Candidate> fitting = all.stream().filter(this::fits).toList();
    List<Candidate> allowed =
        fitting.stream()
            .filter(some -> asked == Route.AUTO || some.plan().route() == asked)
            .toList();
    if (!allowed.isEmpty()) {
      Candidate best = best(allowed);
      return forecast(best, best.plan(), asked == Route.AUTO ? best.merit() : "as asked");
    }

    // Where nothing fits, the stream route is the one to make room for.
    Route route = asked != Route.AUTO ? asked : question.needsGram() ? Route.GRAM : Route.STREAM;
    Optional<Footprint.Obstacle> obstacle =
        all.stream()
            .filter(some -> some.plan().route() == route)
            .map(this::footprint)
            .min(Comparator.comparingDouble(Footprint::driverHeap))
            .flatMap(Footprint::obstacle);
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
    return route.footprint().plusDriver(question.driverBytes(matrix, route.dimension()));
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
    int means = question.options().centering() == Centering.NONE ? 0 : 1;
    int transposing = plan.slices() > 0 ? 2 : 0;
    int own =
        plan.route() == Route.STREAM
            ? question.passes(matrix, route.dimension(), plan.width())
            : plan.singlePrecision() ? 2 : 1;
    return new Forecast(
        plan, route, reason, footprint(route), matrix.setupPasses() + means + transposing + own);
  }
}
