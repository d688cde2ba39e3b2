package dev.sigmax.io.scan;

/** Abandons a run that has learnt a {@link Lesson}, so that it can start again. */
final class Reread extends RuntimeException {
  private static final long serialVersionUID = 1;

  Reread() {
    super("The input must be opened again.", null, false, false);
  }
}
