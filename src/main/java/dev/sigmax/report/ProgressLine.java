package dev.sigmax.report;

import dev.sigmax.optimize.Iterate;
import dev.sigmax.solve.Step;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Supplier;

/**
 * One line on a terminal that rewrites itself, and is gone at the end. It shows the bounds closing,
 * since the number of iterations is not known in advance and a bar would have no length.
 */
public final class ProgressLine implements AutoCloseable {
  private static final String CLEAR_LINE = "\r\033[K";
  private static final long REDRAW_MILLIS = 200;

  private final PrintWriter terminal;

  private final Timer timer = new Timer("sigmax-progress", /* isDaemon= */ true);
  private final long began = System.nanoTime();
  private volatile Supplier<String> state;
  private boolean drawn;
  private boolean closed;

  /** Until the first iteration it shows what {@code firstPass} says. */
  public ProgressLine(PrintWriter terminal, Supplier<String> firstPass) {
    this.terminal = terminal;
    this.state = firstPass;
  }

  /** Work that ends within the delay shows nothing. */
  public void showAfter(Duration delay) {
    TimerTask redraw =
        new TimerTask() {
          @Override
          public void run() {
            draw();
          }
        };
    timer.schedule(redraw, delay.toMillis(), REDRAW_MILLIS);
  }

  public void update(View view, Step step) {
    state = () -> "iteration %s: %s".formatted(step.iteration(), view.progress(step));
  }

  public void update(Iterate iterate) {
    state =
        () ->
            "iteration %s: f %s, gradient %s"
                .formatted(
                    iterate.iteration(),
                    Digits.nearest(iterate.point().value(), 8),
                    Digits.nearest(iterate.point().gradientNorm(), 2));
  }

  private synchronized void draw() {
    if (closed) {
      return;
    }
    terminal.print(CLEAR_LINE + (System.nanoTime() - began) / 1_000_000_000 + " s  " + state.get());
    terminal.flush();
    drawn = true;
  }

  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
    if (drawn) {
      terminal.print(CLEAR_LINE);
      terminal.flush();
    }
  }
}
