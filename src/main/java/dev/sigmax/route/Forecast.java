package dev.sigmax.route;

import dev.sigmax.plan.Plan;
import dev.sigmax.rdd.Capacity;

/**
 * A plan, with why it was chosen and what it needs.
 *
 * @param passes a typical number, where it depends on the matrix
 */
public record Forecast(
    Plan plan,
    RouteStrategy strategy,
    String reason,
    Footprint footprint,
    Capacity capacity,
    int passes) {}
