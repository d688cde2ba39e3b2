package dev.sigmax.cli;

import dev.sigmax.NormResult;

/** The exit codes, which scripts rely on. */
final class ExitCode {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int USAGE = 2;
  static final int REFUSED = 3;
  static final int NOT_CONVERGED = 4;

  private ExitCode() {}

  static int of(NormResult result) {
    return result.converged() ? DONE : NOT_CONVERGED;
  }
}
