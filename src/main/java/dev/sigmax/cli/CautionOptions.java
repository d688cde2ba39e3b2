package dev.sigmax.cli;

import picocli.CommandLine.Option;

/** The constants of cautious BFGS. */
final class CautionOptions {
  @Option(
      names = "--cautious-epsilon",
      paramLabel = "E",
      description = "cbfgs updates only if y's/s's > E |g|^A. Default: 1e-6.")
  double epsilon = 1e-6;

  @Option(names = "--cautious-alpha", paramLabel = "A", description = "Default: 1.")
  double alpha = 1;

  void check() {
    WrongUsage.unless(
        epsilon >= 0 && alpha >= 0, "--cautious-epsilon and --cautious-alpha can't be negative.");
  }
}
