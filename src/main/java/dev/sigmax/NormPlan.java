package dev.sigmax;

import dev.sigmax.engine.SparkInput;
import dev.sigmax.route.Forecast;
import java.util.List;

/** What {@link SpectralNorm#estimate} would do, from headers and settings. Sizes are in bytes. */
public final class NormPlan {
  private final SparkInput.Explained explained;
  private final Forecast plan;
  private final List<String> notices;

  NormPlan(SparkInput.Explained explained, List<String> notices) {
    this.explained = explained;
    this.plan = explained.forecast();
    this.notices = notices;
  }

  /** Never {@link Route#AUTO}. */
  public Route route() {
    return plan.plan().route();
  }

  /** Why that route, in a few words for a person. */
  public String routeReason() {
    return plan.reason();
  }

  /** Estimated where no header gives them. Rows that are known to be empty don't count. */
  public long estimatedRows() {
    return explained.rows();
  }

  public int cols() {
    return explained.cols();
  }

  public int partitions() {
    return plan.plan().partitions().count();
  }

  public int tasks() {
    return plan.plan().tasks().count();
  }

  /** On the stream route, a number that is typical where no singular value stands out. */
  public int expectedPasses() {
    return plan.passes();
  }

  /** The least heap that the driver needs. In local mode that includes the tasks'. */
  public long driverHeap() {
    return Math.round(plan.footprint().driverHeap());
  }

  /** The least heap that an executor needs for each task that it runs at once. */
  public long taskHeap() {
    return Math.round(plan.footprint().taskHeap());
  }

  /** What all executors together cache, in memory or else on disk. */
  public long cache() {
    return Math.round(plan.footprint().cache());
  }

  public long availableDriverHeap() {
    return Math.round(plan.footprint().capacity().driverHeap());
  }

  public long availableTaskHeap() {
    return Math.round(plan.footprint().capacity().taskHeap());
  }

  /** What the user should know about how the input was understood, as sentences. */
  public List<String> notices() {
    return notices;
  }
}
