package dev.sigmax.optimize;

/** Why a run ended. Only {@link #CONVERGED} is a success. Later releases may add reasons. */
public enum StopReason {
  /** The gradient's norm came down to the tolerance. */
  CONVERGED("The gradient is within the tolerance."),
  /** The iterations ran out. */
  ITERATION_LIMIT("The iterations ran out. Raise their limit, or use another method."),
  /** No acceptable step was found, by the line search or within the trust region. */
  LINE_SEARCH_FAILED(
      "No step lowers the value. The function may have a kink or an edge here, or the tolerance may"
          + " be below its rounding."),
  /** The value rises where the gradient says that it falls. */
  WRONG_GRADIENT(
      "The value rises where the gradient says that it falls. Check the gradient and its sign."),
  /** The value reached −∞, or kept falling while x grew 1e30 times. */
  UNBOUNDED("The value keeps falling as x runs away. The function seems to have no minimum."),
  /** The value or the gradient was NaN or infinite at an iterate, such as the start. */
  NOT_FINITE("The value or the gradient is NaN or infinite. Start inside the function's domain."),
  /** The listener ended the run. */
  STOPPED("The listener stopped the run.");

  private final String explanation;

  StopReason(String explanation) {
    this.explanation = explanation;
  }

  /** What happened and what to do, for a person. */
  public String explanation() {
    return explanation;
  }
}
