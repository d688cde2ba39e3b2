package dev.sigmax.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sigmax.engine.Result;
import dev.sigmax.question.EigenQuestion;
import dev.sigmax.question.Question;
import dev.sigmax.question.RadiusQuestion;
import dev.sigmax.question.TopQuestion;
import dev.sigmax.solve.Step;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;

/** How the answers to one kind of question are shown. */
public sealed interface View permits NormView, SpectrumView, EigenView {
  static View of(Question question) {
    if (question instanceof EigenQuestion) {
      return new EigenView();
    }
    return question instanceof TopQuestion
        ? new SpectrumView()
        : new NormView(question instanceof RadiusQuestion);
  }

  /** For a person to take in at a glance. */
  String text(NormReport report);

  /** For a notebook, with these lines after it. */
  default String html(NormReport report, String notes) {
    return Page.wrapped(text(report) + notes);
  }

  /** Those beyond the fields of every result. */
  void writeFields(JsonGenerator json, Result result) throws IOException;

  /** The last gives the first two scores of some rows, at the cost of a pass. */
  Page page(NormReport report, List<Step> steps, Supplier<List<double[]>> sample);

  /** For the progress line. */
  String progress(Step step);

  /** What follows the typical number of passes in a plan. */
  String fewerPasses();
}
