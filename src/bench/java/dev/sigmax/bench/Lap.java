package dev.sigmax.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sigmax.NormResult;

/**
 * One timed piece of work, and the interval in which its answer puts the true value.
 *
 * @param failure why there is no answer, or empty
 */
record Lap(double seconds, double lower, double upper, String failure) {
  /** What rounding may do to a direct method. */
  static final double DIRECT = 1e-11;

  /** What Sigmax is asked for, and so the least that an iterative peer must give. */
  static final double ITERATIVE = 1e-6;

  static Lap near(double seconds, double value, double relativeError) {
    return new Lap(seconds, value * (1 - relativeError), value * (1 + relativeError), "");
  }

  /** For work that has no answer, or has checked its own. */
  static Lap of(double seconds) {
    return new Lap(seconds, 0, Double.POSITIVE_INFINITY, "");
  }

  static Lap of(NormResult result) {
    Race.check(result.converged(), "Sigmax converges");
    return new Lap(result.totalSeconds(), result.lower(), result.upper(), "");
  }

  static Lap of(JsonNode result) {
    return new Lap(
        result.at("/seconds/total").asDouble(),
        result.get("lower").asDouble(),
        result.get("upper").asDouble(),
        "");
  }

  static Lap failed(double seconds, String why) {
    return new Lap(seconds, 0, Double.POSITIVE_INFINITY, why);
  }

  static Lap parse(String line) {
    String[] words = line.split(" ", 4);
    return new Lap(
        Double.parseDouble(words[0]),
        Double.parseDouble(words[1]),
        Double.parseDouble(words[2]),
        words[3]);
  }

  String line() {
    return seconds + " " + lower + " " + upper + " " + failure;
  }

  Lap taking(double otherSeconds) {
    return new Lap(otherSeconds, lower, upper, failure);
  }

  static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }
}
