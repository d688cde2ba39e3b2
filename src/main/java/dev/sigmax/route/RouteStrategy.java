package dev.sigmax.route;

import dev.sigmax.Route;
import dev.sigmax.exec.Passes;
import dev.sigmax.matrix.Description;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.plan.Costs;
import dev.sigmax.plan.Plan;
import dev.sigmax.plan.Shape;
import dev.sigmax.question.Question;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.source.Attempt;
import java.util.Optional;

/** One way from row blocks to products with M. */
public interface RouteStrategy {
  Route route();

  /** When this route pays, as the reason that {@code auto} gives for it. */
  String merit();

  Footprint footprint(Shape shape, int partitions);

  /** Why the route can't fit, with the setting to change; judged before anything is allocated. */
  default Optional<Footprint.Obstacle> obstacle(Shape shape, int partitions, Capacity capacity) {
    return footprint(shape, partitions).obstacle(capacity);
  }

  /** Its own; where that depends on the matrix, a typical number. */
  default int passes(Question question, Description matrix, Plan plan) {
    return plan.singlePrecision() ? 2 : 1;
  }

  /** For a matrix whose rows are shared so. */
  default Plan plan(
      Question question, Description matrix, Plan.Partitions partitions, Capacity capacity) {
    return new Plan(route(), partitions, 0, Costs.WIDTHS.get(0), false);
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
  Attempt<Matrix> prepare(Passes passes, Question question);
}
