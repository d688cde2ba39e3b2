package dev.sigmax.solve;

/**
 * How a solver ended.
 *
 * @param method the one that gave the values
 * @param hitLimit whether the iterations ran out
 * @param atFloor whether each bracket that misses the tolerance is as narrow as rounding allows
 */
public record Effort(
    Method method, int iterations, int restarts, boolean hitLimit, boolean atFloor) {}
