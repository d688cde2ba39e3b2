package dev.sigmax.engine;

import dev.sigmax.Route;
import dev.sigmax.matrix.Description;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.matrix.Pooling;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.options.Centering;
import dev.sigmax.options.Options;
import dev.sigmax.plan.Shape;
import dev.sigmax.question.Question;
import dev.sigmax.serial.Fields;
import dev.sigmax.source.Notes;
import dev.sigmax.stats.Counts;
import dev.sigmax.stats.GramSum;
import dev.sigmax.stats.Summary;
import dev.sigmax.store.StoredRecord;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** Rows that are known by their summaries. Only one of those is held at a time. */
public record SummaryInput(Configuration hadoop, List<String> paths) implements Input {
  private Summary read(String file) {
    try {
      return StoredRecord.read(
              file, hadoop, Summary.VERSION, in -> Summary.BLANK.serialize(Fields.from(in, false)))
          .orElseThrow(() -> new FileNotFoundException("there is no such file"));
    } catch (IOException | IllegalArgumentException e) {
      throw Refusal.that(
          file, "can't be used (" + e.getMessage() + ").", "Remove it, so that it is made again.");
    }
  }

  /** Each is refused unless it goes with the first. */
  private Stream<Summary> matching(Summary first, Centering centering) {
    return paths.stream()
        .map(
            file -> {
              Summary other = read(file);
              if (other.centering() != centering) {
                throw Refusal.that(file, "was saved with another centring.", "");
              }
              if (other.cols() != first.cols()
                  || !other.names().equals(first.names())
                  || !other.leftOut().equals(first.leftOut())) {
                throw Refusal.that(file, "has other columns than " + paths.get(0) + ".", "");
              }
              return other;
            });
  }

  /** Why a run would be refused. */
  public Optional<Text> whyNotStackable(Options options) {
    try {
      matching(read(paths.get(0)), options.centering()).forEach(checked -> {});
      return Optional.empty();
    } catch (Refusal refusal) {
      return Optional.of(refusal.text());
    }
  }

  @Override
  public Prepared prepare(Question question) {
    Summary first = read(paths.get(0));
    Notes notes = new Notes();
    notes.repeat(read(paths.get(paths.size() - 1)).notices(), first.leftOut());
    int cols = first.cols();
    Centering centering = question.options().centering();
    Description matrix = new Description("the summaries", new Shape(cols, cols, 0), first.names());
    Engine.check(question, matrix, cols);
    long[] counts = new long[2];
    BitSet used = new BitSet();
    Stream<Summary> counted =
        matching(first, centering)
            .map(
                summary -> {
                  counts[0] += summary.rows();
                  counts[1] += summary.nonzeros();
                  summary.usedColumns().forEach(used::set);
                  return summary;
                });
    Matrix all;
    if (centering == Centering.NONE) {
      GramSum sum = counted.map(Summary::gram).reduce(GramSum::merge).orElseThrow();
      all = Matrix.of(matrix, counts[0], sum.stats(), sum.operator(), centering);
    } else {
      all =
          new Pooling(counted, cols, centering)
              .prepare(matrix, matching(first, centering).iterator());
    }
    return new Prepared(
        all,
        notes,
        new Counts(counts[1], used.cardinality()),
        Route.GRAM,
        "the stored Gram matrices add up",
        Optional.empty());
  }
}
