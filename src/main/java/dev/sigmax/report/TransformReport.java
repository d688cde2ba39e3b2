package dev.sigmax.report;

import dev.sigmax.engine.Applied;
import dev.sigmax.io.write.ScoreTally;
import dev.sigmax.message.Wording;
import dev.sigmax.options.Option;
import java.util.List;
import java.util.Locale;

/** What {@code transform} prints. */
public record TransformReport(String text, String json, List<String> notices) {
  /** The model and the input are named as they are to be shown. */
  public static TransformReport of(String model, String input, Applied applied, Wording wording) {
    ScoreTally tally = applied.pass.tally;
    int count = applied.model.vectors.length;
    int passes = applied.pass.source.description().setupPasses() + 1;
    double seconds = applied.seconds();
    List<String> notices = applied.notes().notices(wording);
    String text =
        String.format(
            Locale.ROOT,
            """
            scores    %,d for %s%s
            residual  the vectors leave %s%% of the rows' squares
            t2        %s on average, where the fit's own rows have about %,d
            model     %s: fitted to %,d x %,d
            input     %s
            time      %.2f s, %s\
            """,
            count,
            tally.rows == 1 ? "1 row" : String.format(Locale.ROOT, "each of %,d rows", tally.rows),
            applied.isWhitened() ? ", whitened" : "",
            Digits.nearest(100 * tally.residualShare(), 3),
            Digits.nearest(tally.meanT2(), 3),
            count,
            model,
            applied.model.fit.rows(),
            applied.model.cols(),
            input,
            seconds,
            passes == 1 ? "1 pass" : passes + " passes");
    String json =
        JsonReport.line(
            "input",
            input,
            "done",
            fields -> {
              fields.writeNumberField("exit_code", ExitCode.DONE);
              fields.writeStringField("model", model);
              fields.writeNumberField("k", count);
              fields.writeNumberField("rows", tally.rows);
              fields.writeNumberField("cols", applied.model.cols());
              Json.numberOrNull(fields, "residual_share", tally.residualShare());
              Json.numberOrNull(fields, "mean_t2", tally.meanT2());
              fields.writeNumberField("unknown_entries", tally.unknown);
              fields.writeBooleanField("whitened", applied.isWhitened());
              fields.writeBooleanField("complex", applied.model.fit.complex());
              fields.writeStringField("centering", Option.spelling(applied.model.fit.centering()));
              fields.writeStringField(
                  "normalization", Option.spelling(applied.model.preparation.normalization));
              JsonReport.writeList(fields, "left_out_columns", applied.notes().leftOut());
              fields.writeNumberField("partitions", applied.pass.source.partitions());
              fields.writeNumberField("tasks", applied.pass.source.partitions());
              fields.writeNumberField("passes", passes);
              fields.writeObjectFieldStart("seconds");
              fields.writeNumberField("total", Json.toMillis(seconds));
              fields.writeEndObject();
              JsonReport.writeList(fields, "notices", notices);
            });
    return new TransformReport(text, json, notices);
  }
}
