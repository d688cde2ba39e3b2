package dev.sigmax.output;

import dev.sigmax.engine.Applied;
import dev.sigmax.engine.Scores;
import dev.sigmax.engine.SparkInput;
import dev.sigmax.io.Formats;
import dev.sigmax.io.catalog.Query;
import dev.sigmax.io.write.ScoreWriter;
import dev.sigmax.message.WrongUsage;
import dev.sigmax.model.Model;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Option;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.report.TransformReport;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of {@code transform}, and the folder that it writes. */
public final class ModelScores {
  /** All its options, in the order of its help. */
  public static final List<Option<?>> OPTIONS =
      Stream.<List<Option<?>>>of(
              List.of(
                  NormFiles.SCORES,
                  ReadOptions.KEEP,
                  NormOptions.WHITEN,
                  NormFiles.JSON,
                  NormFiles.OUTPUT,
                  Query.TABLE,
                  Query.SQL),
              Formats.OPTIONS)
          .flatMap(List::stream)
          .toList();

  private final Options options;
  private final Outputs outputs;

  /** It claims the folder. */
  public ModelScores(Options options, Outputs outputs) {
    this.options = options;
    this.outputs = outputs;
    outputs.claimParts(NormFiles.SCORES.name(), folder(), ScoreWriter.PART);
  }

  public static void check(Options options) {
    WrongUsage.unless(
        options.get(ReadOptions.KEEP).isEmpty() || options.find(NormFiles.SCORES).isPresent(),
        "{keep} needs {scores-out}. To leave columns out, use {drop}.");
  }

  private @Nullable String folder() {
    return options.find(NormFiles.SCORES).orElse(null);
  }

  /** The report is made once the scores are written. */
  public TransformReport run(
      Model model, SparkInput input, Function<Applied, TransformReport> reporter) {
    outputs.tryParts(
        NormFiles.SCORES.name(), folder(), draft -> Scores.rehearse(input, options, draft));
    try (Applied applied = Applied.run(model, input, options)) {
      outputs.writeParts(folder(), draft -> ScoreWriter.write(applied.pass, true, draft));
      return reporter.apply(applied);
    }
  }
}
