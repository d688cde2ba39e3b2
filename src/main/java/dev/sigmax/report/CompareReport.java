package dev.sigmax.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sigmax.drift.Measures;
import dev.sigmax.engine.Comparer;
import dev.sigmax.engine.Histograms;
import dev.sigmax.engine.Summarized;
import dev.sigmax.message.Wording;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Option;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Plan;
import dev.sigmax.stats.Moments;
import dev.sigmax.stats.Projection;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** What {@code compare} prints. The inputs are named as they are to be shown. */
public record CompareReport(String reference, String input, Comparer done, List<String> notices) {
  public CompareReport(String reference, String input, Comparer done, Wording wording) {
    this(reference, input, done, done.notices(wording));
  }

  public Measures measures() {
    return done.comparison.measures;
  }

  public String text() {
    return DriftText.of(measures()) + "\n" + run();
  }

  /** For a notebook. */
  public String html() {
    return Page.wrapped(
        text()
            + notices.stream().map(notice -> "\nnote    " + notice).collect(Collectors.joining()));
  }

  private String run() {
    Measures measures = measures();
    return String.format(
        Locale.ROOT,
"""
input   %s: %,d x %,d
against %s: %,d x %,d
time    %.2f s, %,d passes, %s\
""",
        input,
        measures.rows(),
        cols(done.after),
        reference,
        measures.referenceRows(),
        cols(done.before),
        done.totalSeconds,
        done.passes,
        measures.span() > 0
            ? "in the span of " + measures.span() + " vectors"
            : "on "
                + measures.comparedCols()
                + (measures.comparedCols() == 1 ? " column that varies" : " columns that vary"));
  }

  private static int cols(Summarized set) {
    return set.summary().projection().map(Projection::cols).orElse(set.summary().columns().count());
  }

  public String json() {
    return JsonReport.line(
        "input",
        input,
        "converged",
        json -> {
          json.writeNumberField("exit_code", ExitCode.DONE);
          json.writeStringField("reference", reference);
          DriftJson.write(json, measures());
          json.writeStringField("bound", JsonReport.boundKind(true));
          json.writeNumberField("failure_probability", 0.0);
          writeRun(json);
          JsonReport.writeList(json, "notices", notices);
        });
  }

  private void writeRun(JsonGenerator json) throws IOException {
    Options options = done.current.options();
    Moments moments = done.after.summary().moments();
    Optional<Plan> plan = done.after.passes().map(passes -> passes.plan);
    boolean whole = measures().span() == 0;
    json.writeNumberField("tolerance", options.get(NormOptions.TOLERANCE));
    json.writeNumberField("cols", cols(done.after));
    json.writeNumberField("reference_cols", cols(done.before));
    json.writeObjectField("nonzeros", whole ? moments.counts().nonzeros() : null);
    json.writeObjectField("used_cols", whole ? moments.counts().usedCols() : null);
    json.writeStringField("normalization", Option.spelling(options.get(ReadOptions.NORMALIZE)));
    JsonReport.writeList(json, "left_out_columns", done.after.notes().leftOut());
    json.writeStringField("route", whole ? "gram" : "span");
    json.writeStringField("kernel", moments.whyScalar().isPresent() ? "scalar" : "vector");
    json.writeNumberField("partitions", plan.map(some -> some.partitions().count()).orElse(0));
    json.writeNumberField("tasks", plan.map(some -> some.tasks().count()).orElse(0));
    json.writeNumberField("passes", done.passes);
    json.writeBooleanField("resumed", done.before.notes().resumed || done.after.notes().resumed);
    Json.seconds(json, done.totalSeconds, done.readSeconds, done.totalSeconds - done.readSeconds);
  }

  /** It reads both inputs again. */
  public Page page() {
    return ComparePage.of(this, Histograms.of(done));
  }
}
