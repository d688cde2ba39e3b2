package dev.sigmax.bounds;

/** Where a long run leaves its whole state now and then, in place of all its products so far. */
public interface Waypoints {
  /** For a run that is not saved, but takes the same steps as one that is. */
  Waypoints UNSAVED =
      new Waypoints() {
        @Override
        public void save(long key, int iterations, Transfer.State state) {}

        @Override
        public boolean restore(long key, int limit, Transfer.State state) {
          return false;
        }
      };

  /** The key stands for whatever shapes the state, beside the matrix and the options. */
  void save(long key, int iterations, Transfer.State state);

  /**
   * Before any product. It returns false, perhaps after changing the state, if none fits below the
   * limit.
   */
  boolean restore(long key, int limit, Transfer.State state);
}
