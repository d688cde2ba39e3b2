package dev.sigmax.solve;

import dev.sigmax.optimize.Direction;
import dev.sigmax.optimize.LineSearch;
import dev.sigmax.optimize.Minimizer;
import dev.sigmax.optimize.Objective;
import dev.sigmax.optimize.Point;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The {@link Minimizer} on −ρ. Its state is its iterates, from which its direction learns again.
 */
final class DescentMethod implements RayleighMethod {
  static final Point NOWHERE = new Point(new double[0], 0, new double[0]);

  private final Direction direction;
  private final Minimizer minimizer;
  private final RayleighQuotient quotient;
  private final int memory;
  private Point current = NOWHERE;

  /**
   * Since the direction last began: the first step, which scales H₀, and those that it remembers.
   */
  private List<Point> iterates = new ArrayList<>();

  /** Whether the direction's next beginning may take up the iterates. */
  private boolean mayResume;

  /** The direction remembers that many steps. Iterates are kept only if they are to be saved. */
  DescentMethod(
      Direction direction,
      LineSearch search,
      int memory,
      boolean saved,
      RayleighQuotient quotient) {
    this.direction = direction;
    this.minimizer =
        Minimizer.of(saved ? this::begin : direction, search)
            .tolerance(0)
            .maxIterations(Integer.MAX_VALUE);
    this.memory = memory;
    this.quotient = quotient;
  }

  private Direction.State begin(Objective objective, Point point) {
    if (!mayResume
        || iterates.isEmpty()
        || !Arrays.equals(iterates.get(iterates.size() - 1).x(), point.x())) {
      iterates = new ArrayList<>(List.of(point));
    }
    mayResume = false;
    Direction.State state = direction.start(objective, iterates.get(0));
    for (int k = 1; k < iterates.size(); k++) {
      state.learn(iterates.get(k - 1), iterates.get(k));
    }
    return new Direction.State() {
      @Override
      public double[] at(Point where) {
        return state.at(where);
      }

      @Override
      public void learn(Point from, Point to) {
        state.learn(from, to);
        iterates.add(to);
        if (iterates.size() - 3 > memory) {
          iterates.remove(2);
        }
      }
    };
  }

  @Override
  public void startAt(Point point) {
    current = point;
    iterates.clear();
  }

  @Override
  public void run(Progress progress) {
    mayResume = true;
    minimizer
        .listener(
            now -> {
              current = now.point();
              return now.iteration() == 0
                  || progress.proceed(quotient.rho(current), quotient.residual(current));
            })
        .minimize(quotient, current);
  }

  @Override
  public double[] takeVector() {
    return current.x();
  }

  @Override
  public void serialize(Fields fields) throws IOException {
    current = serialize(fields.within("point"), current);
    iterates = fields.list("iterates", iterates, NOWHERE, DescentMethod::serialize);
  }

  static Point serialize(Fields fields, Point point) throws IOException {
    return new Point(
        fields.vector("x", point.x()),
        fields.of("value", point.value()),
        fields.vector("gradient", point.gradient()));
  }
}
