package dev.sigmax.report;

import dev.sigmax.Route;
import dev.sigmax.message.Sizes;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Option;
import dev.sigmax.route.Plan;
import java.util.List;
import java.util.Locale;

/** What {@code norm --explain} prints. */
public final class PlanReport {
  private PlanReport() {}

  public static String text(String input, Plan plan) {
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
        plan.source().description().cols(),
        Option.spelling(plan.strategy().route()),
        plan.reason(),
        plan.source().partitions(),
        plan.strategy().route() == Route.STREAM
            ? "about "
                + plan.passes()
                + (plan.options().get(NormOptions.SVD)
                    ? "; about 20 if the top values stand out"
                    : "; about 10 if the top singular value stands out")
            : plan.passes(),
        Sizes.of(plan.footprint().driverHeap(plan.capacity())),
        Sizes.of(plan.capacity().driverHeap()),
        Sizes.of(plan.footprint().taskHeap()),
        Sizes.of(plan.capacity().taskHeap()),
        plan.footprint().cache() == 0
            ? "they cache nothing"
            : "together they cache "
                + Sizes.of(plan.footprint().cache())
                + ", in memory or on disk");
  }

  public static String json(String input, Plan plan, List<String> notices) {
    return JsonReport.line(
        "input",
        input,
        "planned",
        json -> {
          json.writeStringField("route", Option.spelling(plan.strategy().route()));
          json.writeStringField("route_reason", plan.reason());
          json.writeNumberField("estimated_rows", plan.estimatedRows());
          json.writeNumberField("cols", plan.source().description().cols());
          json.writeNumberField("partitions", plan.source().partitions());
          json.writeNumberField("expected_passes", plan.passes());
          json.writeObjectFieldStart("memory_bytes");
          json.writeNumberField("driver", Math.round(plan.footprint().driverHeap(plan.capacity())));
          json.writeNumberField("driver_available", Math.round(plan.capacity().driverHeap()));
          json.writeNumberField("executor_task", Math.round(plan.footprint().taskHeap()));
          json.writeNumberField("executor_task_available", Math.round(plan.capacity().taskHeap()));
          json.writeNumberField("executor_cache", Math.round(plan.footprint().cache()));
          json.writeEndObject();
          JsonReport.writeList(json, "notices", notices);
        });
  }
}
