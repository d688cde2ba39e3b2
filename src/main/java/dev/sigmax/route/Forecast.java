package dev.sigmax.route;

import dev.sigmax.plan.Plan;

/**
 * A plan, with why it was chosen and what it needs.
 *
 * @param passes a typical number, where it depends on the matrix
 */
public record Forecast(
    Plan plan, Candidate route, String reason, Footprint footprint, int passes) {}
