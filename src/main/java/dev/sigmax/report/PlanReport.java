package dev.sigmax.report;

import dev.sigmax.Route;
import dev.sigmax.engine.SparkInput;
import dev.sigmax.message.Sizes;
import dev.sigmax.options.Option;
import dev.sigmax.route.Forecast;
import java.util.List;
import java.util.Locale;

/** What {@code norm --explain} prints. */
public final class PlanReport {
  private PlanReport() {}

  public static String text(String input, SparkInput.Explained explained) {
    Forecast plan = explained.forecast();
    return String.format(
        Locale.ROOT,
        """
        matrix     %s: about %,d x %,d
        route      %s (%s)
        partitions %,d
        tasks      %,d
        passes     %s
        driver     needs a heap of %s, and has %s
        executors  need a heap of %s for each task, and have %s; %s\
        """,
        input,
        explained.rows(),
        explained.cols(),
        Option.spelling(plan.plan().route()),
        plan.reason(),
        plan.plan().partitions().count(),
        plan.plan().tasks().count(),
        plan.plan().route() == Route.STREAM
            ? "about " + plan.passes() + View.of(explained.question()).fewerPasses()
            : plan.passes(),
        Sizes.of(plan.footprint().driverHeap()),
        Sizes.of(plan.footprint().capacity().driverHeap()),
        Sizes.of(plan.footprint().taskHeap()),
        Sizes.of(plan.footprint().capacity().taskHeap()),
        plan.footprint().cache() == 0
            ? "they cache nothing"
            : "together they cache "
                + Sizes.of(plan.footprint().cache())
                + ", in memory or on disk");
  }

  public static String json(String input, SparkInput.Explained explained, List<String> notices) {
    Forecast plan = explained.forecast();
    return JsonReport.line(
        "input",
        input,
        "planned",
        json -> {
          json.writeStringField("route", Option.spelling(plan.plan().route()));
          json.writeStringField("route_reason", plan.reason());
          json.writeNumberField("estimated_rows", explained.rows());
          json.writeNumberField("cols", explained.cols());
          json.writeNumberField("partitions", plan.plan().partitions().count());
          json.writeNumberField("tasks", plan.plan().tasks().count());
          json.writeNumberField("expected_passes", plan.passes());
          json.writeObjectFieldStart("memory_bytes");
          json.writeNumberField("driver", Math.round(plan.footprint().driverHeap()));
          json.writeNumberField(
              "driver_available", Math.round(plan.footprint().capacity().driverHeap()));
          json.writeNumberField("executor_task", Math.round(plan.footprint().taskHeap()));
          json.writeNumberField(
              "executor_task_available", Math.round(plan.footprint().capacity().taskHeap()));
          json.writeNumberField("executor_cache", Math.round(plan.footprint().cache()));
          json.writeEndObject();
          JsonReport.writeList(json, "notices", notices);
        });
  }
}
