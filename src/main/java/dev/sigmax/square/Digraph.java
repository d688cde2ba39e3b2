package dev.sigmax.square;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.tile.Tile;
import dev.sigmax.operator.GramOperator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A square matrix on the driver, by rows, as the edges that leave each node. */
record Digraph(int[] starts, int[] targets, double[] weights) implements GramOperator.Products {
  static Digraph of(Square square) {
    List<Tile> tiles = square.collect();
    int[] starts = new int[square.size + 1];
    Square.visit(tiles.iterator(), 0, (row, col, value) -> starts[row + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    Digraph graph =
        new Digraph(starts, new int[starts[square.size]], new double[starts[square.size]]);
    int[] next = starts.clone();
    Square.visit(
        tiles.iterator(),
        0,
        (row, col, value) -> {
          graph.targets[next[row]] = col;
          graph.weights[next[row]++] = value;
        });
    return graph;
  }

  int size() {
    return starts.length - 1;
  }

  @Override
  public double[][] times(double[]... vectors) {
    return Stream.of(vectors)
        .map(
            x ->
                Vectors.of(
                    size(),
                    node -> {
                      double sum = 0;
                      for (int k = starts[node]; k < starts[node + 1]; k++) {
                        sum += weights[k] * x[targets[k]];
                      }
                      return sum;
                    }))
        .toArray(double[][]::new);
  }

  /** Of those nodes, which ascend, and the edges among them. */
  Digraph among(int[] nodes) {
    int[] own = new int[nodes.length + 1];
    IntStream.Builder places = IntStream.builder();
    DoubleStream.Builder kept = DoubleStream.builder();
    for (int at = 0; at < nodes.length; at++) {
      own[at + 1] = own[at];
      for (int k = starts[nodes[at]]; k < starts[nodes[at] + 1]; k++) {
        int place = Arrays.binarySearch(nodes, targets[k]);
        if (place >= 0) {
          places.add(place);
          kept.add(weights[k]);
          own[at + 1]++;
        }
      }
    }
    return new Digraph(own, places.build().toArray(), kept.build().toArray());
  }

  /** Each one's nodes in ascending order. No edge leads to an earlier component (Tarjan, 1972). */
  List<int[]> strongComponents() {
    List<int[]> components = new ArrayList<>();
    // A node's place on the stack, from 1, and the least place that it reaches; that is huge once
    // it is done.
    int[] places = new int[size()];
    int[] reach = new int[size()];
    int[] stack = new int[size()];
    int[] path = new int[size()];
    int[] next = starts.clone();
    int height = 0;
    for (int root = 0; root < size(); root++) {
      path[0] = root;
      for (int depth = places[root] == 0 ? 0 : -1; depth >= 0; ) {
        int node = path[depth];
        if (places[node] == 0) {
          stack[height++] = node;
          places[node] = height;
          reach[node] = height;
        }
        if (next[node] == starts[node + 1]) {
          depth--;
          if (reach[node] == places[node]) {
            int[] members = Arrays.stream(stack, places[node] - 1, height).sorted().toArray();
            IntStream.of(members).forEach(member -> reach[member] = Integer.MAX_VALUE);
            height -= members.length;
            components.add(members);
          }
        } else if (places[targets[next[node]]] == 0) {
          path[++depth] = targets[next[node]];
        } else {
          reach[node] = Math.min(reach[node], reach[targets[next[node]++]]);
        }
      }
    }
    Collections.reverse(components);
    return components;
  }
}
