package dev.sigmax;

import dev.sigmax.matrix.Forecast;
import java.util.List;
import java.util.Locale;

/** What {@link SpectralNorm#estimate} would do, from headers and settings. Sizes are in bytes. */
public final class NormPlan {
  private final Forecast forecast;
  private final List<String> notices;

  NormPlan(Forecast forecast, List<String> notices) {
    this.forecast = forecast;
    this.notices = notices;
  }

  /** Never {@link Route#AUTO}. */
  public Route route() {
    return Route.valueOf(forecast.route().toUpperCase(Locale.ROOT));
  }

  /** Why that route, in a few words for a person. */
  public String routeReason() {
    return forecast.routeReason();
  }

  /** Estimated where no header gives them. Rows that are known to be empty don't count. */
  public long estimatedRows() {
    return Math.round(forecast.description().shape().rows())
        / (forecast.description().complex() ? 2 : 1);
  }

  public int cols() {
    return forecast.description().cols();
  }

  public int partitions() {
    return forecast.partitions();
  }

  /** On the stream route, a number that is typical where no singular value stands out. */
  public int expectedPasses() {
    return forecast.passes();
  }

  /** The least heap that the driver needs. In local mode that includes the tasks'. */
  public long driverHeap() {
    return Math.round(forecast.driverBytes());
  }

  /** The least heap that an executor needs for each task that it runs at once. */
  public long taskHeap() {
    return Math.round(forecast.taskBytes());
  }

  /** What all executors together cache, in memory or else on disk. */
  public long cache() {
    return Math.round(forecast.cacheBytes());
  }

  public long availableDriverHeap() {
    return Math.round(forecast.capacity().driverHeap());
  }

  public long availableTaskHeap() {
    return Math.round(forecast.capacity().taskHeap());
  }

  /** What the user should know about how the input was understood, as sentences. */
  public List<String> notices() {
    return notices;
  }
}
