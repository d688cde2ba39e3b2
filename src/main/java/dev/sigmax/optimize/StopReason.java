package dev.sigmax.optimize;

/** Why a descent ended. */
public enum StopReason {
  /** The gradient's norm came down to the tolerance. */
  CONVERGED,
  ITERATION_LIMIT,
  LINE_SEARCH_FAILED,
  /** The value or the gradient was NaN or infinite. */
  NOT_FINITE,
  /** The listener ended the run. */
  STOPPED
}
