package dev.sigmax.matrix;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The route that a run takes, and why. */
record Plan(Route route, String reason) {
  private static final List<Route> ROUTES =
      List.of(new GramRoute(), new StreamRoute(), new DriverRoute());

  /** The named route, or else the fastest that fits. It refuses before anything is allocated. */
  static Plan choose(Optional<String> forced, RowSource source, Capacity capacity) {
    Shape shape = source.shape();
    int partitions = source.partitions();
    List<Route> fitting =
        ROUTES.stream().filter(r -> r.obstacle(shape, partitions, capacity).isEmpty()).toList();
    if (forced.isEmpty() && !fitting.isEmpty()) {
      Route fastest =
          fitting.stream()
              .min(Comparator.comparingDouble(r -> r.seconds(shape, partitions, capacity)))
              .orElseThrow();
      return new Plan(fastest, fastest.merit());
    }
    // Where nothing fits, the stream route is the one to make room for.
    String name = forced.orElse("stream");
    Route route = ROUTES.stream().filter(r -> r.name().equals(name)).findFirst().orElseThrow();
    Optional<String> obstacle = route.obstacle(shape, partitions, capacity);
    if (obstacle.isEmpty()) {
      return new Plan(route, "as asked");
    }
    String others =
        fitting.stream()
            .map(r -> ", or use --route " + r.name())
            .limit(1)
            .collect(Collectors.joining());
    throw new Refusal(
        source.name()
            + ": with "
            + shape.cols()
            + " columns, the "
            + name
            + " route "
            + obstacle.get()
            + others
            + ".");
  }
}
