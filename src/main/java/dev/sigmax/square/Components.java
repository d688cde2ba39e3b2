package dev.sigmax.square;

import dev.sigmax.kernel.Vectors;
import java.io.Serializable;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The connected components of an undirected graph, by union and find; or only its bipartite ones.
 *
 * <p>For those, each node has a twin, and an edge joins each end to the other's twin. A component
 * is bipartite just if no node is joined to its own twin.
 */
final class Components implements Serializable {
  private static final long serialVersionUID = 1;

  /** From a node to its twin; 0 if there are none. */
  private final int twin;

  private final int[] parents;

  /** Of no nodes, it takes no notice of edges. */
  Components(int nodes, boolean bipartite) {
    this.twin = bipartite ? nodes : 0;
    this.parents = IntStream.range(0, nodes + twin).toArray();
  }

  /** Each edge comes in both directions. */
  void addEdge(int from, int to) {
    if (parents.length > 0 && (twin > 0 || from < to)) {
      join(from, to + twin);
    }
  }

  private void join(int one, int other) {
    int first = root(one);
    int second = root(other);
    parents[Math.max(first, second)] = Math.min(first, second);
  }

  private int root(int node) {
    int at = node;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  void merge(Components other) {
    for (int node = 0; node < parents.length; node++) {
      join(node, other.parents[node]);
    }
  }

  /** The first node of a node's component; or −1 if that doesn't count. */
  private int label(int node, double[] degrees) {
    return degrees[node] == 0 || (twin > 0 && root(node) == root(node + twin))
        ? -1
        : Math.min(root(node), root(node + twin));
  }

  /** The first nodes of those with an edge, the one with the most nodes first. */
  int[] leaders(double[] degrees) {
    int[] sizes = new int[parents.length - twin];
    IntStream.range(0, sizes.length)
        .map(node -> label(node, degrees))
        .filter(label -> label >= 0)
        .forEach(label -> sizes[label]++);
    return IntStream.range(0, sizes.length)
        .filter(node -> sizes[node] > 0)
        .boxed()
        .sorted(Comparator.comparingInt(node -> -sizes[node]))
        .mapToInt(node -> node)
        .toArray();
  }

  /**
   * The eigenvector of D^−½AD^−½ for 1, or for −1, on one component: the roots of the degrees, with
   * a sign for each side.
   */
  double[] vector(int leader, double[] degrees) {
    return Vectors.unit(
        Vectors.of(
            degrees.length,
            node ->
                label(node, degrees) != leader
                    ? 0
                    : Math.sqrt(degrees[node]) * (root(node) == leader ? 1 : -1)));
  }
}
