package dev.sigmax;

import dev.sigmax.io.StoredRecord;
import dev.sigmax.io.scan.Notes;
import dev.sigmax.io.scan.ReadOptions;
import dev.sigmax.io.scan.Secrets;
import dev.sigmax.matrix.Description;
import dev.sigmax.matrix.LocalPipeline;
import dev.sigmax.matrix.Refusal;
import dev.sigmax.matrix.Request;
import dev.sigmax.matrix.Shape;
import dev.sigmax.matrix.Summary;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** Rows that are known by their summaries. Only one of those is held at a time. */
final class SummaryInput implements Input {
  private static final String NAME = "the summaries";

  private final Configuration hadoop;
  private final List<String> files;

  SummaryInput(Configuration hadoop, List<String> files) {
    this.hadoop = hadoop;
    this.files = files;
  }

  private Summary read(String file) {
    try {
      return StoredRecord.read(file, hadoop, Summary::read)
          .orElseThrow(() -> new FileNotFoundException("there is no such file"));
    } catch (IOException | IllegalArgumentException e) {
      throw refusal(
          file + " can't be used (" + e.getMessage() + "). Remove it, so that it is made again.");
    }
  }

  /** Each is refused unless it goes with the first. */
  private Stream<Summary> matching(Summary first, Request request) {
    return files.stream()
        .map(
            file -> {
              Summary other = read(file);
              if (other.centering() != request.centering()) {
                throw refusal(file + " was saved with another centring.");
              }
              if (other.cols() != first.cols()
                  || !other.names().equals(first.names())
                  || !other.leftOut().equals(first.leftOut())) {
                throw refusal(file + " has other columns than " + files.get(0) + ".");
              }
              return other;
            });
  }

  private Refusal refusal(String message) {
    return new Refusal(Secrets.of(files).hide(message));
  }

  @Override
  public void requireStackable(Request request) {
    matching(read(files.get(0)), request).forEach(checked -> {});
  }

  @Override
  public Outcome estimate(Request request, ReadOptions options) {
    Summary first = read(files.get(0));
    Notes notes = new Notes();
    notes.repeat(read(files.get(files.size() - 1)).notices(), first.leftOut());
    Description description =
        new Description(NAME, new Shape(first.cols(), first.cols(), 0), first.names());
    return new Outcome(
        LocalPipeline.run(description, () -> matching(first, request), request), notes);
  }
}
