package dev.sigmax.engine;

import dev.sigmax.message.Text;

/** Some rows can have no summary, though nothing is wrong with them. */
public final class NoSummary extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** As the end of a sentence. */
  public final Text why;

  public NoSummary(Text why) {
    this.why = why;
  }
}
