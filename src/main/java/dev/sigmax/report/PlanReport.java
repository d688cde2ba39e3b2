package dev.sigmax.report;

import dev.sigmax.NormPlan;
import dev.sigmax.matrix.Sizes;
import java.util.Locale;

/** What {@code norm --explain} prints. */
public final class PlanReport {
  private PlanReport() {}

  public static String text(String input, NormPlan plan) {
    return String.format(
        Locale.ROOT,
        """
        matrix     %s: about %,d x %,d
        route      %s (%s)
        partitions %,d
        passes     %s
        driver     needs a heap of %s, and has %s
        executors  need a heap of %s for each task, and have %s; %s\
        """,
        input,
        plan.estimatedRows(),
        plan.cols(),
        plan.route().name().toLowerCase(Locale.ROOT),
        plan.routeReason(),
        plan.partitions(),
        plan.route() == dev.sigmax.Route.STREAM
            ? "about " + plan.expectedPasses() + "; about 20 if the top singular value stands out"
            : plan.expectedPasses(),
        Sizes.of((double) plan.driverHeap()),
        Sizes.of((double) plan.availableDriverHeap()),
        Sizes.of((double) plan.taskHeap()),
        Sizes.of((double) plan.availableTaskHeap()),
        plan.cache() == 0
            ? "they cache nothing"
            : "together they cache " + Sizes.of((double) plan.cache()) + ", in memory or on disk");
  }

  public static String json(String input, NormPlan plan) {
    return JsonReport.line(
        "input",
        input,
        "planned",
        json -> {
          json.writeStringField("route", plan.route().name().toLowerCase(Locale.ROOT));
          json.writeStringField("route_reason", plan.routeReason());
          json.writeNumberField("estimated_rows", plan.estimatedRows());
          json.writeNumberField("cols", plan.cols());
          json.writeNumberField("partitions", plan.partitions());
          json.writeNumberField("expected_passes", plan.expectedPasses());
          json.writeObjectFieldStart("memory_bytes");
          json.writeNumberField("driver", plan.driverHeap());
          json.writeNumberField("driver_available", plan.availableDriverHeap());
          json.writeNumberField("executor_task", plan.taskHeap());
          json.writeNumberField("executor_task_available", plan.availableTaskHeap());
          json.writeNumberField("executor_cache", plan.cache());
          json.writeEndObject();
          JsonReport.writeList(json, "notices", plan.notices());
        });
  }
}
