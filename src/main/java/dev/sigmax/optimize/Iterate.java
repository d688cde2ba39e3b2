package dev.sigmax.optimize;

/**
 * Where a run stood after an iteration.
 *
 * @param iteration 0 for the start
 * @param evaluations of the objective, so far
 */
public record Iterate(int iteration, long evaluations, Point point) {}
