package dev.sigmax;

import dev.sigmax.matrix.Centering;
import dev.sigmax.matrix.Refusal;
import dev.sigmax.matrix.Request;
import dev.sigmax.norm.Goal;
import dev.sigmax.norm.Recipe;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the user has chosen about the solving, with the defaults. */
final class Choices {
  double tolerance = 1e-6;
  double failureProbability = 1e-9;
  OptionalInt maxIterations = OptionalInt.empty();
  long seed = 1;
  Route route = Route.AUTO;
  String method = "cbfgs";
  String lineSearch = "exact";
  double cautiousEpsilon = 1e-6;
  double cautiousAlpha = 1;
  boolean center;
  boolean standardize;
  double @Nullable [] start;
  Consumer<Iteration> listener = iteration -> {};

  double @Nullable [] warmStart;

  /** Runs work on the request that these make, and turns its refusal into the public one. */
  <T> T with(Function<Request, T> work) {
    Goal goal = new Goal(tolerance, failureProbability, maxIterations, seed);
    Optional<String> forced =
        route == Route.AUTO ? Optional.empty() : Optional.of(route.name().toLowerCase(Locale.ROOT));
    Recipe recipe =
        Recipe.forNorm(method, lineSearch).epsilon(cautiousEpsilon).alpha(cautiousAlpha);
    Centering centering =
        standardize ? Centering.STANDARDIZE : center ? Centering.CENTER : Centering.NONE;
    try {
      return work.apply(
          new Request(
              goal,
              recipe,
              forced,
              centering,
              start,
              step -> listener.accept(new Iteration(step)),
              warmStart));
    } catch (Refusal refusal) {
      throw new InputRefusedException(String.valueOf(refusal.getMessage()), refusal);
    }
  }
}
