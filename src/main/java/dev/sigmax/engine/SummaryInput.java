package dev.sigmax.engine;

import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.message.Wording;
import dev.sigmax.options.Centering;
import dev.sigmax.options.Options;
import dev.sigmax.question.Question;
import dev.sigmax.stats.Summary;
import dev.sigmax.store.SummaryFiles;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/** Rows that are known by their stored summaries. Each is read once. */
public record SummaryInput(Configuration hadoop, List<String> paths) implements Input {
  private Summary read(String file, Optional<Centering> centering) {
    Summary summary =
        SummaryFiles.load(file, hadoop)
            .orElseThrow(() -> SummaryFiles.unusable(file, "there is no such file"));
    if (centering.orElse(summary.centering()) != summary.centering()) {
      throw Refusal.that(file, "was saved with another centring.", "");
    }
    return summary;
  }

  private Summary total(Optional<Centering> centering) {
    Summary total = read(paths.get(0), centering);
    for (String file : paths.subList(1, paths.size())) {
      total = stacked(paths.get(0), total, file, read(file, centering));
    }
    return total;
  }

  /** It uses up both, which are of those files. */
  public static Summary stacked(String topFile, Summary top, String file, Summary below) {
    if (!below.hasColumnsOf(top)) {
      throw Refusal.that(file, "has other columns than " + topFile + ".", "");
    }
    return top.plus(below);
  }

  /** Why a run would be refused. */
  public Optional<Text> whyNotStackable(Options options) {
    try {
      total(Optional.of(options.centering()));
      return Optional.empty();
    } catch (Refusal refusal) {
      return Optional.of(refusal.text());
    }
  }

  @Override
  public Prepared prepare(Question question) {
    return Summarized.of(total(Optional.of(question.options().centering()))).prepare(question);
  }

  @Override
  public Summarized summarize(Options options, Wording wording) {
    Summary total = total(Optional.empty());
    if (!total.moments().extremes().areKnown()) {
      throw new Refusal(
          String.join(" ", paths),
          "a summary lacks the columns' means or ranges.",
          "Save each again, with {center}.");
    }
    return Summarized.of(total);
  }
}
