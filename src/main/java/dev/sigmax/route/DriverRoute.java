package dev.sigmax.route;

import dev.sigmax.Route;
import dev.sigmax.exec.Passes;
import dev.sigmax.kernel.gram.Triangle;
import dev.sigmax.matrix.LocalMatrix;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.options.Centering;
import dev.sigmax.plan.Costs;
import dev.sigmax.plan.Plan;
import dev.sigmax.plan.Shape;
import dev.sigmax.plan.Tasks;
import dev.sigmax.question.Question;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.source.Attempt;

/** A small matrix is collected once, and solved on its smaller side without further jobs. */
public final class DriverRoute {
  /** A task holds its result several times. */
  private static final double MOST_TASK_BYTES = 0x1p25;

  private DriverRoute() {}

  /** On their way the blocks are held by the task, by Spark's transport and twice by the driver. */
  public static Footprint footprint(Shape shape, int tasks, Capacity capacity) {
    double bytes = shape.bytes();
    return new Footprint(shape, capacity, 5 * bytes, 3 * bytes / tasks, bytes, 0);
  }

  static Candidate of(Planner task) {
    Shape shape = task.matrix().shape();
    boolean mayTranspose = task.question().allowsTranspose(task.matrix());
    Shape side = mayTranspose ? shape.tall() : shape;
    int n = side.cols();
    boolean proves = LocalMatrix.canProve(side, task.capacity().driverHeap());
    double solving =
        proves
            ? Costs.forming(side)
                + Costs.ITERATIONS * Math.min(Costs.product(side), Costs.gramProduct(n))
                + Costs.cholesky(n)
            : Costs.ITERATIONS * (Costs.product(side) + Costs.iteration(n));
    double seconds = Costs.JOB_SECONDS + Costs.shipping(shape.bytes()) + solving;
    Tasks tasks = task.tasks(MOST_TASK_BYTES);
    return new Candidate(
        Plan.of(Route.DRIVER, task.partitions(), tasks),
        "small enough to collect once",
        footprint(shape, tasks.count(), task.capacity()),
        n,
        seconds,
        seconds,
        proves,
        passes -> prepare(passes, task.question(), mayTranspose));
  }

  /**
   * In place of the gram route, for a question that forms the square matrix itself. It is taken
   * only if it is asked for.
   */
  static Candidate forming(Planner task) {
    Candidate own = of(task);
    return new Candidate(
        Plan.of(Route.GRAM, task.partitions(), own.plan().tasks()),
        own.merit(),
        own.footprint().plusDriver(4 * Triangle.bytes(own.dimension())),
        own.dimension(),
        Double.POSITIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        true,
        own.preparing());
  }

  private static Attempt<Matrix> prepare(Passes passes, Question question, boolean transposes) {
    Centering centering = question.options().centering();
    return passes
        .centre(centering)
        .then(shift -> passes.run("collect the matrix", passes.byTask(passes.blocks())::collect))
        .map(blocks -> new LocalMatrix(blocks, passes.cols()))
        .map(
            all ->
                question.isSquare()
                    ? all.prepareSquare(passes.source.description())
                    : all.prepare(
                        passes.source.description(), passes.rows(), centering, transposes));
  }
}
