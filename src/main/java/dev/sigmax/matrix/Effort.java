package dev.sigmax.matrix;

import java.util.Optional;

/**
 * How a run went about it, and what that took.
 *
 * @param whyScalar present if the scalar kernel ran where the blocks are
 * @param readSeconds the first pass, with all that the route prepares
 */
public record Effort(
    String route,
    String routeReason,
    Optional<String> whyScalar,
    int partitions,
    int passes,
    double readSeconds,
    double solveSeconds) {}
