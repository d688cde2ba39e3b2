package dev.sigmax.matrix;

import dev.sigmax.norm.Solution;

/** All that one run found, in A's own units. */
public record Estimate(Solution solution, Description description, Facts facts, Effort effort) {}
