package dev.sigmax.job;

import dev.sigmax.NormResult;
import dev.sigmax.SpectralNorm;
import java.util.List;
import java.util.Map;

/** A job's options of norm for one date, as the command line makes them. */
public interface DayOptions {
  /** Those that bear on the result, by name. */
  Map<String, Object> stored();

  /** Those that bear on a date's summary. */
  String reading();

  /** The passes that a summary takes; 0 if the options ask for a route without a Gram matrix. */
  int summaryPasses();

  /** Starts Spark, unless it runs. */
  void start();

  SpectralNorm ofFiles(List<String> inputs);

  SpectralNorm ofSummaries(List<String> files);

  /** Runs it, with the options' start if they have one, and writes the files that they ask for. */
  NormResult estimate(SpectralNorm norm);

  boolean hasStart();

  /** Without credentials. */
  String safe(String text);
}
