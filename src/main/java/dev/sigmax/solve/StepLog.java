package dev.sigmax.solve;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.bounds.Transfer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** Passes steps on to an observer, and keeps them so that a restored run can show them again. */
final class StepLog implements Consumer<Step> {
  private static final Step BLANK = new Step(0, Step.Kind.START, new Bracket(0, 0, 0, false), 0);

  private final Consumer<Step> observer;
  private final List<Step> steps = new ArrayList<>();
  private final boolean keeps;

  StepLog(Consumer<Step> observer, boolean keeps) {
    this.observer = observer;
    this.keeps = keeps;
  }

  @Override
  public void accept(Step step) {
    if (keeps) {
      steps.add(step);
    }
    observer.accept(step);
  }

  void showAgain() {
    steps.forEach(observer);
  }

  void transfer(Transfer stored) throws IOException {
    steps.addAll(Collections.nCopies(stored.of(steps.size()) - steps.size(), BLANK));
    List<Step.Kind> kinds = List.of(Step.Kind.values());
    for (int k = 0; k < steps.size(); k++) {
      Step step = steps.get(k);
      Bracket old = step.bracket();
      steps.set(
          k,
          new Step(
              k,
              kinds.get(stored.of(kinds.indexOf(step.kind()))),
              new Bracket(
                  stored.of(old.lower()),
                  stored.of(old.norm()),
                  stored.of(old.upper()),
                  stored.of(old.proved())),
              stored.of(step.residual())));
    }
  }
}
