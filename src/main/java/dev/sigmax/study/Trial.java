package dev.sigmax.study;

import dev.sigmax.optimize.Minimizer;
import dev.sigmax.optimize.Minimum;
import dev.sigmax.optimize.Objective;
import dev.sigmax.report.History;
import dev.sigmax.report.MinimizeReport;
import dev.sigmax.report.Table;

/** One timed run of a minimiser. */
record Trial(Minimum minimum, History history, double seconds) {
  static Trial of(Minimizer minimizer, Objective objective, double... start) {
    History history = new History();
    long began = System.nanoTime();
    Minimum minimum = minimizer.listener(history).minimize(objective, start);
    return new Trial(minimum, history, (System.nanoTime() - began) / 1e9);
  }

  /** Highlighted unless it converged. */
  Object status() {
    String status = MinimizeReport.status(minimum.reason());
    return minimum.converged() ? status : new Table.Warning(status);
  }
}
