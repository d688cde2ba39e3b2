package dev.sigmax.matrix;

import java.util.Optional;

/** One way from row blocks to products with M. */
interface Route {
  String name();

  /** When this route pays, as the reason that {@code auto} gives for it. */
  String merit();

  Footprint footprint(Shape shape, int partitions);

  /** Why the route can't fit, with the setting to change; judged before anything is allocated. */
  default Optional<String> obstacle(Shape shape, int partitions, Capacity capacity) {
    return footprint(shape, partitions).obstacle(capacity);
  }

  /** Its own, where that depends on the matrix a typical number. */
  default int passes() {
    return 1;
  }

  /** A rough time to the answer. */
  double seconds(Shape shape, int partitions, Capacity capacity);

  /** The length of the solver's vectors. */
  default int dimension(Shape shape) {
    return shape.cols();
  }

  /** Makes the first pass, over blocks that have been shifted if they are to be centred. */
  Prepared prepare(Passes passes, Centering centering);
}
