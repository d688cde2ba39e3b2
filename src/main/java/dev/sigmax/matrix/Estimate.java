package dev.sigmax.matrix;

import dev.sigmax.norm.Solution;
import java.util.Optional;

/**
 * All that one run found, in A's own units.
 *
 * @param whyScalar present if the scalar kernel ran where the blocks are
 * @param readSeconds the first pass, with all that the route prepares
 */
public record Estimate(
    Solution solution,
    long rows,
    int cols,
    long nonzeros,
    double frobenius,
    double stableRank,
    String route,
    String routeReason,
    Optional<String> whyScalar,
    int partitions,
    int passes,
    double readSeconds,
    double solveSeconds) {}
