package dev.sigmax.route;

import dev.sigmax.Route;
import dev.sigmax.exec.Passes;
import dev.sigmax.options.Centering;
import dev.sigmax.options.Option;
import dev.sigmax.problem.ScaledProblem;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.source.Attempt;
import dev.sigmax.stats.Shape;
import java.util.Optional;

/** One way from row blocks to products with M. */
public interface RouteStrategy {
  Route route();

  /** Names a checkpoint. */
  default String purpose() {
    return Option.spelling(route());
  }

  /** When this route pays, as the reason that {@code auto} gives for it. */
  String merit();

  Footprint footprint(Shape shape, int partitions);

  /** Why the route can't fit, with the setting to change; judged before anything is allocated. */
  default Optional<Footprint.Obstacle> obstacle(Shape shape, int partitions, Capacity capacity) {
    return footprint(shape, partitions).obstacle(capacity);
  }

  /** Its own, where that depends on the matrix a typical number. */
  default int passes() {
    return 1;
  }

  /** A rough time to the answer. */
  double seconds(Shape shape, int partitions, Capacity capacity);

  /** Whether it forms M, and so proves its bound whatever the entries are. */
  boolean formsGram(Shape shape, Capacity capacity);

  /** The cautious time that it takes for this route to be chosen over one that forms M. */
  default double secondsAgainstProof(Shape shape, int partitions, Capacity capacity) {
    return Double.POSITIVE_INFINITY;
  }

  /** The length of the solver's vectors. */
  default int dimension(Shape shape) {
    return shape.cols();
  }

  /** Makes the first pass, over blocks that have been shifted if they are to be centred. */
  Attempt<ScaledProblem> prepare(Passes passes, Centering centering);
}
