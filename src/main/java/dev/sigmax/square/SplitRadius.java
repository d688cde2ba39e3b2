package dev.sigmax.square;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.solve.Effort;
import dev.sigmax.solve.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The radius of a reducible matrix, as the largest of its strong components'. That settles what no
 * power iteration can: a deep graph without cycles, or equal radii one behind another.
 */
final class SplitRadius {
  private static final int LEAST_SPREADING = 64;

  private final Digraph graph;
  private final double rounding;
  private final double tolerance;
  private final int limit;

  /** The components that may have the radius, in their order. */
  private final List<Part> rivals = new ArrayList<>();

  private double lower;
  private int iterations;

  private record Part(int[] nodes, Bracket bracket, double[] vector) {}

  /** With a lower bound that is known, and the iterations that each component may take. */
  SplitRadius(Digraph graph, double rounding, double tolerance, int limit, double lower) {
    this.graph = graph;
    this.rounding = rounding;
    this.tolerance = tolerance;
    this.limit = limit;
    this.lower = lower;
  }

  /** Given the strong components, and the iterations so far. */
  Solution solve(List<int[]> components, int earlier) {
    for (int[] nodes : components) {
      Part part = solve(nodes);
      lower = Math.max(lower, part.bracket.lower());
      if (part.bracket.upper() >= lower
          && (rivals.isEmpty()
              || part.bracket.upper() > rivals.get(rivals.size() - 1).bracket.upper())) {
        rivals.add(part);
      }
    }
    // Only the first that has the radius is sure to have an eigenvector.
    Part first =
        rivals.stream().filter(part -> part.bracket.upper() >= lower).findFirst().orElseThrow();
    Bracket bracket =
        new Bracket(
            lower,
            Math.max(lower, first.bracket.norm()),
            rivals.get(rivals.size() - 1).bracket.upper(),
            true);
    Effort effort =
        new Effort(RadiusSolver.POWER, earlier + iterations, 0, iterations >= limit, false);
    double[] x = new double[graph.size()];
    IntStream.range(0, first.nodes.length).forEach(at -> x[first.nodes[at]] = first.vector[at]);
    return spread(bracket, Vectors.unit(x), effort);
  }

  private Part solve(int[] nodes) {
    Digraph own = graph.among(nodes);
    if (nodes.length == 1) {
      double loop = Vectors.sumAbs(own.weights());
      return new Part(
          nodes,
          new Bracket(loop * (1 - rounding), loop, loop * (1 + rounding), true),
          Vectors.ones(1));
    }
    PowerIteration power =
        new PowerIteration(nodes.length, own, rounding, () -> false, Double.POSITIVE_INFINITY);
    do {
      power.step();
    } while (power.iterations < limit
        && power.bracket().upper() >= lower
        && !power.hasClosed(tolerance / 2));
    iterations = Math.max(iterations, power.iterations);
    return new Part(nodes, power.bracket(), power.vector);
  }

  /** Carries a component's vector to the nodes that lead to it. */
  private Solution spread(Bracket bracket, double[] start, Effort effort) {
    double radius = bracket.norm();
    double[] x = start;
    for (int left = effort.hitLimit() ? LEAST_SPREADING : Math.max(LEAST_SPREADING, limit);
        ;
        left--) {
      double[] image = graph.times(x)[0];
      double residual = RadiusSolver.residual(x, image, radius);
      if (residual <= Math.max(tolerance, 8 * rounding) || left == 0) {
        return new Solution(bracket, x, residual, effort);
      }
      x = Vectors.unit(Vectors.combine(1, image, radius / 4, x));
    }
  }
}
