package dev.sigmax.matrix;

/**
 * What a run would do. Sizes are in bytes.
 *
 * @param passes a typical number, where it depends on the matrix
 * @param cacheBytes of all executors together, in memory or on disk
 */
public record Forecast(
    Description description,
    String route,
    String routeReason,
    int partitions,
    int passes,
    double driverBytes,
    double taskBytes,
    double cacheBytes,
    Capacity capacity) {}
