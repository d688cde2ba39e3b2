package dev.sigmax.plan;

import dev.sigmax.Route;
import dev.sigmax.serial.Fields;
import java.io.IOException;

/**
 * How a run makes its passes. A checkpoint stores it, since its sums fit no other.
 *
 * @param keptCols the columns that the route works on, if a census comes first; else 0
 * @param slices the partitions of Aᵀ, if the route works on that; else 0
 * @param width the vectors of a pass on the stream route
 * @param singlePrecision whether M is first formed in single precision
 */
public record Plan(
    Route route,
    Partitions partitions,
    Tasks tasks,
    int keptCols,
    int slices,
    int width,
    boolean singlePrecision) {

  /**
   * How the input is cut.
   *
   * @param inPlace whether sparse entries stay with the task that reads them, and are not shuffled
   * @param cuts a hash of where the files are cut; 0 if that is not known, and rows then only may
   *     be in place
   */
  public record Partitions(int count, boolean inPlace, long cuts) {
    public boolean match(Partitions known) {
      return cuts == 0 ? count == known.count && (inPlace || !known.inPlace) : equals(known);
    }
  }

  /** On the rows as they are, in double precision. */
  public static Plan of(Route route, Partitions partitions, Tasks tasks) {
    return new Plan(route, partitions, tasks, 0, 0, Costs.WIDTHS.get(0), false);
  }

  public Plan on(Partitions others, Tasks otherTasks, int otherSlices) {
    return new Plan(route, others, otherTasks, keptCols, otherSlices, width, singlePrecision);
  }

  public Plan keeping(int cols) {
    return new Plan(route, partitions, tasks, cols, slices, width, singlePrecision);
  }

  public Plan with(int otherWidth, boolean single) {
    return new Plan(route, partitions, tasks, keptCols, slices, otherWidth, single);
  }

  /** With a task for each partition, and no census. */
  public Plan plain() {
    return on(partitions, Tasks.oneForEach(partitions.count), slices).keeping(0);
  }

  /** One that is read is {@link #plain}. */
  public Plan serialize(Fields fields) throws IOException {
    return new Plan(
            fields.of("route", route),
            new Partitions(
                fields.of("partitions", partitions.count),
                fields.of("rows_in_place", partitions.inPlace),
                fields.of("cuts", partitions.cuts)),
            tasks,
            keptCols,
            fields.of("slices", slices),
            fields.of("width", width),
            fields.of("single_precision", singlePrecision))
        .plain();
  }

  /** What a plain plan lacks. */
  public Plan serializeTasks(Fields fields) throws IOException {
    return on(
            partitions,
            new Tasks(fields.of("tasks", tasks.count()), fields.of("runs", tasks.runs())),
            slices)
        .keeping(fields.of("kept_cols", keptCols));
  }
}
